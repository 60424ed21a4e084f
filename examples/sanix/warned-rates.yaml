title:
  ja: "どの単価も100倍ずれている"
  en: "Every rate is a hundred times out"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-07-09, event: meter_read}
inputs:
  loss_rate: 0.069%
  wheeling_basic_rate: 15224
  wheeling_energy_rate: 697
  area_price: 1000
  half_hour_usage: 0.25 kWh
expect:
  warns: ["area_price is 1,000", "wheeling_energy_rate is 697", "wheeling_basic_rate is 15,224", "loss_rate is 0.069%"]
