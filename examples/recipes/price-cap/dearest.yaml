title:
  ja: "上限を超えた2日を、高い順に数える"
  en: "Two days above the cap, counting the dearest first"
terms: terms.yakkan
readings: {capped_usage: dearest}
events:
  - {date: 2025-01-10, event: reading_day}
  - {date: 2025-01-10, event: supply_started, area: tokyo}
  - {date: 2025-02-10, event: meter_read}
inputs:
  half_hour_usage: 2 kWh
  area_price: {2025-01-10: 9.31, 2025-01-20: 111.72, 2025-01-21: 186.2, 2025-01-22: 9.31}  # 11, 132, 220 and 11 yen
expect:
  bills:
    # 96 × 92 + 24 × 4; 96 × (29 × 11 + 132 + 220) = 64,416
    - {rebate: 8928 円, total: 55488 円}
