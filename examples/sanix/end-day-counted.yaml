title: "In special circumstances the end day's usage is billed too"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-24, event: supply_ended}
  - {date: 2025-07-09, event: reading_day}
  - {date: 2025-06-24, event: end_day_counted, usage: 10 kWh, area_price: 12.00 円/kWh}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0.25 kWh
# The end day costs (12 ÷ 0.931 + 4) × 1.1, cut to 18.57, + 6.97 = 25.54. Energy 180 × 23.18 + 10 × 25.54.
# Basic 456.72 × 15 ÷ 30. Their sum is cut to 4656, + 190 × 3.98 cut to 756.
expect:
  bills: [{usage: 190 kWh, basic_charge: 228.36 円, energy_charge: 4427.8 円, total: 5412 円}]
  cites: {energy_charge: ["14.1"]}
  warns: []
