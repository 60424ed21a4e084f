title:
  ja: "使用がない月と、すべての段階を使う月"
  en: "No use, and use in every tier"
terms: terms.yakkan
events:
  - {date: 2025-04-01, event: reading_day}
  - {date: 2025-04-01, event: supply_started}
  - {date: 2025-05-01, event: meter_read, usage: 0 kWh}
  - {date: 2025-06-01, event: meter_read, usage: 310 kWh}
  - {date: 2025-06-01, event: supply_ended}
expect:
  contract: {end_day: 2025-06-01}
  bills:
    - {total: 3670 円}
    - {total: 9702 円}  # 3,670.40 + 180 × 31.50 + 10 × 36.20 = 9,702.40
