title:
  ja: "ある1日の30分値が、30 A を大きく超えている"
  en: "One day's half hours are far beyond 30 A"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-07-09, event: meter_read}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: {2025-06-09: 0.25 kWh, 2025-06-20: 25 kWh, 2025-06-21: 0.25 kWh}
# 3 kW × 0.5 h, doubled for overload, is 3 kWh.
expect:
  warns: ["half_hour_beyond_contract", "2025-06-20", "25 kWh"]
