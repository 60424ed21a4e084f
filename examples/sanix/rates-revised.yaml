title:
  ja: "改定後の託送料金は、その実施日から適用する"
  en: "Revised wheeling rates apply from their own day"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-07-09, event: meter_read}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: {2025-04-01: 152.24 円, 2025-07-01: 160.00 円}
  wheeling_energy_rate: {2025-04-01: 6.97 円/kWh, 2025-07-01: 7.50 円/kWh}
  area_price: 10.00 円/kWh
  half_hour_usage: 0.25 kWh
# Basic 3 × (152.24 × 22 + 160 × 8) ÷ 30. Energy 264 × (16.21 + 6.97) + 96 × (16.21 + 7.50).
expect:
  bills:
    - month: 2025-07
      basic_charge: 462.928 円
      energy_charge: 8395.68 円
      total: 10290 円  # 462.928 + 8395.68, cut to 8858, + 1432
