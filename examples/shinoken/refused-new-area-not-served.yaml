title: {ja: "北海道のプランはない", en: "There is no plan in Hokkaido"}
terms: shinoken
events:
  - {date: 2021-02-09, event: supply_started, area: hokkaido, current: 30 A}
  - {date: 2024-07-10, event: reading_day}
  - {date: 2024-08-08, event: meter_read, usage: 310 kWh}
inputs:
  basic_rate: 311.75 円
  tier1_rate: 29.80 円/kWh
  tier2_rate: 36.40 円/kWh
  tier3_rate: 40.49 円/kWh
  fuel_adjustment_rate: -1.87 円/kWh
  procurement_adjustment_rate: 1.20 円/kWh
expect:
  refused: ["hokkaido", "kyushu"]
