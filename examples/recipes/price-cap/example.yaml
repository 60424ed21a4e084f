title:
  ja: "上限を超えた2日（それぞれ 96 kWh）"
  en: "Two days above the cap, of 96 kWh each"
terms: terms.yakkan
events:
  - {date: 2025-01-10, event: reading_day}
  - {date: 2025-01-10, event: supply_started, area: tokyo}
  - {date: 2025-02-10, event: meter_read}
  - {date: 2025-02-10, event: supply_ended}
inputs:
  half_hour_usage: 2 kWh
  area_price: {2025-01-10: 9.31, 2025-01-20: 111.72, 2025-01-21: 186.2, 2025-01-22: 9.31}  # 11, 132, 220 and 11 yen
expect:
  contract: {end_day: 2025-02-10}
  bills:
    # 96 × 4 + 24 × 92; 96 × (29 × 11 + 132 + 220) = 64,416
    - {rebate: 2592 円, total: 61824 円}
