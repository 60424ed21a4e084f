title: {ja: "使用量の協定は、1か月に1つ", en: "A month has one agreed usage"}
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-07-15, event: usage_agreed, month: 2025-07, usage: 300 kWh}
  - {date: 2025-07-22, event: usage_agreed, month: 2025-07, usage: 280 kWh}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0.25 kWh
expect:
  refused: ["2025-07", "one usage_agreed"]
