title:
  ja: "均等に使った30日間"
  en: "Thirty days of even use"
terms: terms.yakkan
events:
  - {date: 2025-04-01, event: reading_day}
  - {date: 2025-04-01, event: supply_started}
  - {date: 2025-05-01, event: meter_read}
  - {date: 2025-05-01, event: supply_ended}
inputs: {half_hour_usage: 0.25 kWh}
expect:
  contract: {end_day: 2025-05-01}
  bills:
    # 14, 18 and 16 half hours a day; 105 × 35 + 135 × 28 + 120 × 20
    - {day_usage: 105 kWh, living_usage: 135 kWh, night_usage: 120 kWh, total: 9855 円}
