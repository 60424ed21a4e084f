title:
  ja: "それぞれの段の境目の請求"
  en: "One bill on each step, at its edge"
terms: terms.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started, capacity: 6.4 kVA}
  - {date: 2025-05-09, event: meter_read, usage: 100 kWh}
  - {date: 2025-05-09, event: contract_changed, capacity: 6.5 kVA}
  - {date: 2025-06-09, event: meter_read, usage: 100 kWh}
  - {date: 2025-06-09, event: contract_changed, capacity: 12.5 kVA}
  - {date: 2025-07-09, event: meter_read, usage: 100 kWh}
  - {date: 2025-07-09, event: supply_ended}
expect:
  contract: {end_day: 2025-07-09}
  bills:
    - {basic_charge: 1500 円, total: 4500 円}    # 6.4 counts as 6 kVA
    - {basic_charge: 2400 円, total: 5400 円}    # 6.5 counts as 7 kVA
    - {basic_charge: 3331.5 円, total: 6331 円}  # 13 kVA: 2,400 + 3 × 310.50
