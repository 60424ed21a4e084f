terms: terms.yakkan
events:
  - {date: 2026-04-08, event: reading_day}
  - {date: 2026-04-08, event: supply_started, current: 30 A}
  - {date: 2026-04-10, event: construction_charged, amount: 48000}
  - {date: 2026-04-20, event: construction_settled, amount: 5000}
  - {date: 2026-04-25, event: equipment_damaged, repair_cost: 7000}
  - {date: 2026-05-08, event: meter_read, usage: 100 kWh}
  - {date: 2026-05-08, event: misuse_found, ground: tampering, since: 2026-04-28, unmetered: 2 kWh/day}
expect:
  # 900 + 30 × 100 + 4 × 100; the misuse is 10 days × 2 kWh × 30 yen.
  bills: [{total: 4300 円}]
  contract: {term_end: 2027-04-07, construction_cost: 50000 円, damages: 7000 円, avoided_amount: 600 円}
