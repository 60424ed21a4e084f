title:
  ja: "ポイントを使い切る月と、使い切れない月"
  en: "Points spent in full, and points that do not fit"
terms: terms.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started}
  - {date: 2025-05-08, event: meter_read, usage: 205 kWh}
  - {date: 2025-06-08, event: meter_read, usage: 800 kWh}
  - {date: 2025-07-08, event: meter_read, usage: 0 kWh}
  - {date: 2025-07-08, event: supply_ended}
expect:
  contract: {end_day: 2025-07-08}
  bills:
    - {total: 7050 円, points: 352 円}    # 7,050 × 5% = 352.5
    - {total: 24548 円, points: 1227 円}  # 24,900 − 352
    - {total: 0 円, points: 0 円}         # 900 − 1,227 is below 0
