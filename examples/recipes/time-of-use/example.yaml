title:
  ja: "算定期間の途中で夏季が始まり、海の日は休日"
  en: "Summer starts within the bill, and Marine Day is a holiday"
terms: terms.yakkan
events:
  - {date: 2025-06-25, event: reading_day}
  - {date: 2025-06-25, event: supply_started}
  - {date: 2025-07-25, event: meter_read}
  - {date: 2025-07-25, event: supply_ended}
inputs:
  half_hour_usage: 0.25 kWh
# 30 days make 360 kWh. 4 are working days in June, and 17 in July, 21 July being a holiday.
# Peak: 17 × 6 × 0.25 = 25.5. Daytime: (21 × 28 − 17 × 6) × 0.25 = 121.5. Night: 360 − 26 − 122.
# 26 × 45.50 + 122 × 35.20 + 212 × 24.10 = 10,586.60
expect:
  contract: {end_day: 2025-07-25}
  bills:
    - {peak_usage: 26 kWh, daytime_usage: 122 kWh, night_usage: 212 kWh, total: 10586 円}
