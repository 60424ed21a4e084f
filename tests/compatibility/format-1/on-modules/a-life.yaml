terms: terms.yakkan
events:
  - {date: 2025-04-01, event: relief_applied, ratio: 0.9}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started, current: 30 A}
  - {date: 2025-05-09, event: meter_read, usage: 200.5 kWh}
  - {date: 2025-05-12, event: invoiced, month: 2025-05, due: 2025-05-31}
  - {date: 2025-05-20, event: termination_notice, wanted: 2025-06-09}
  - {date: 2025-06-09, event: meter_read, usage: 1009 kWh}
  - {date: 2025-06-12, event: invoiced, month: 2025-06, due: 2025-06-30}
  - {date: 2025-06-20, event: paid, amount: 5000 円}
expect:
  # May: 900 + 30 × 201 + (799 − 639); June: 900 + 30 × 1000 + (3980 − 3184). 6,000 yen is paid, with the deposit.
  bills:
    - {usage: 201 kWh, total: 7090 円, due_day: 2025-06-02, unpaid: 1090 円}
    - {usage: 1000 kWh, total: 31696 円, unpaid: 25696 円}
  contract: {end_day: 2025-06-09, settlement_applies: true, balance: 32786 円}
