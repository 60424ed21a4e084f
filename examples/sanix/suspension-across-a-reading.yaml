title:
  ja: "前の期間に始まった停止でも、この期間は減額しない"
  en: "A suspension that began in the period before does not reduce this one"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-07, event: supply_suspended, ground: disaster}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-12, event: supply_resumed}
  - {date: 2025-07-09, event: meter_read}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0.25 kWh
expect:
  bills:
    - month: 2025-07
      basic_charge: 456.72 円
      total: 10233 円  # 456.72 + 8344.8, cut to 8801, + 1432
  cites:
    basic_charge: ["22.3"]
