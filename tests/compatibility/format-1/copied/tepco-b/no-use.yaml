title: An empty house pays half, and no less than the minimum
terms: terms.yakkan
events:
  - {date: 2025-08-07, event: reading_day}
  - {date: 2025-08-07, event: supply_started, current: 30 A}
  - {date: 2025-09-08, event: meter_read, usage: 0 kWh}
  - {date: 2025-09-08, event: contract_changed, current: 10 A}
  - {date: 2025-10-08, event: meter_read, usage: 0 kWh}
inputs:
  fuel_rate: {2025-09: -9.90, 2025-10: -9.65}
  surcharge_rate: 3.98
expect:
  bills:
    - {basic_charge: 467.625 円, total: 467 円}  # 935.25 ÷ 2
    - {basic_charge: 155.875 円, total: 328 円}  # 311.75 ÷ 2 is below 328.08
  cites: {total: ["7"]}
