title:
  ja: "改定の前と後の請求"
  en: "A bill on each side of a revision"
terms: terms.yakkan
events:
  - {date: 2025-09-08, event: reading_day}
  - {date: 2025-09-08, event: supply_started, area: tokyo, plan: family, current: 40 A}
  - {date: 2025-10-08, event: meter_read, usage: 310 kWh}
  - {date: 2025-11-08, event: meter_read, usage: 100 kWh}
  - {date: 2025-11-08, event: supply_ended}
inputs: {prices: {file: prices.csv}}
expect:
  contract: {end_day: 2025-11-08}
  bills:
    - {total: 11200 円}  # 4 × 300 + 120 × 29 + 180 × 34 + 10 × 40
    - {total: 4240 円}  # 4 × 310 + 100 × 30
