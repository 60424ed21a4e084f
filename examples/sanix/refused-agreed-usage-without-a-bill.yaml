title: {ja: "使用量の協定は、請求のある月について行う", en: "Usage is agreed for a month that has a bill"}
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-07-15, event: usage_agreed, month: 2025-06, usage: 300 kWh}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0.25 kWh
expect:
  refused: ["2025-06", "usage_agreed"]
