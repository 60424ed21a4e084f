title:
  ja: "特別の事情があれば、終了日の使用量も請求する"
  en: "In special circumstances the end day's usage is billed too"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-05-09, event: reading_day}
  - {date: 2025-06-09, event: meter_read}
  - {date: 2025-06-15, event: usage_agreed, month: 2025-06, usage: 300 kWh}
  - {date: 2025-06-24, event: supply_ended}
  - {date: 2025-07-09, event: reading_day}
  - {date: 2025-06-24, event: end_day_counted}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: {2025-05-09: 10.00 円/kWh, 2025-06-24: 12.00 円/kWh}
  half_hour_usage: 0.26 kWh
# June goes by agreed usage (14.2) and takes nothing of the end day: 456.72 + 300 × 23.18, cut to 7410, + 1194.
# The end day costs (12 ÷ 0.931 + 4) × 1.1, cut to 18.57, + 6.97 = 25.54.
# Energy 187.2 × 23.18 + 12.48 × 25.54 = 4658.0352, rounded half up (別表2.2).
# Basic 456.72 × 15 ÷ 30. Their sum is cut to 4886, + 200 × 3.98 = 796.
expect:
  bills:
    - {usage: 300 kWh, end_day_usage: null, total: 8604 円}
    - {usage: 200 kWh, basic_charge: 228.36 円, energy_charge: 4658.04 円, total: 5682 円}
  cites: {energy_charge: ["14.1"]}
  warns: []
