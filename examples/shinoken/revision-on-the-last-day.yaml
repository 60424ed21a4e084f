title:
  ja: "別の解釈では、5月31日に終わる請求の1日分が新版による"
  en: "Under the other reading, a bill that ends on 31 May has one day of the new edition"
terms: shinoken
readings: {edition_choice: by_days}
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2023-05-02, event: reading_day}
  - {date: 2023-06-01, event: meter_read, usage: 100 kWh}
inputs:
  basic_rate: 300 円
  tier1_rate: 20 円/kWh
  tier2_rate: 25 円/kWh
  tier3_rate: 30 円/kWh
  fuel_adjustment_rate: 0 円/kWh
  procurement_adjustment_rate: 1.20 円/kWh
# 46: old 900 + 100 × 20 + 140. New: 120 more. (3040 × 29 + 3160 × 1) ÷ 30.
expect:
  bills: [{total: 3044 円}]
