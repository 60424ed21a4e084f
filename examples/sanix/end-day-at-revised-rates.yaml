title:
  ja: "算入する終了日には、その日の単価を使う"
  en: "The end day that is counted has its own day's rates"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2026-03-09, event: reading_day}
  - {date: 2026-04-01, event: supply_ended}
  - {date: 2026-04-01, event: end_day_counted}
  - {date: 2026-04-09, event: reading_day}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: {2025-04-01: 6.97 円/kWh, 2026-04-01: 7.97 円/kWh}
  area_price: 10.00 円/kWh
  half_hour_usage: 0.26 kWh
# (10 ÷ 0.931 + 4) × 1.1 is cut to 16.21.
# 23 days × 12.48 kWh × 23.18 + 12.48 kWh × 24.18 = 6955.3536, rounded half up (別表2.2).
expect:
  bills: [{usage: 300 kWh, energy_charge: 6955.35 円}]
  warns: []
