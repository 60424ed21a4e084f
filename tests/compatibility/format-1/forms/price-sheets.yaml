terms: price-sheets.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-05-09, event: meter_read, usage: 200 kWh}
inputs:
  prices:
    - {from: 2025-04-01, area: tokyo, current: 30 A, basic: 900, rate: 30}
    - {from: 2025-04-01, area: tokyo, current: 40 A, basic: 1200, rate: 29}
    - {from: 2025-05-01, area: tokyo, current: 30 A, basic: 950, rate: 31}
expect:
  bills: [{total: 6900 円}]
