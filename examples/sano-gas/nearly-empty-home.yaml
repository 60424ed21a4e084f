title:
  ja: "1 kWh に満たない検針でも、警告は出ない"
  en: "A reading of a few tenths of a kWh gets no warning"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 0.4 kWh}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
# 0.4 kWh rounds to 0, so 885.72 ÷ 2 = 442.86, cut.
expect:
  bills: [{total: 442 円}]
  warns: []
