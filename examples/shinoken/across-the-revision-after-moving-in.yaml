title:
  ja: "別の解釈では、改定をまたぐ最初の請求を供給した日数で按分する"
  en: "Under the other reading, a first bill across the revision is weighted by the days supplied"
terms: shinoken
readings: {edition_choice: by_days}
events:
  - {date: 2023-05-10, event: reading_day}
  - {date: 2023-05-20, event: supply_started, area: chubu, current: 30 A}
  - {date: 2023-06-09, event: meter_read, usage: 200 kWh}
inputs:
  basic_rate: 311.75 円
  tier1_rate: 29.80 円/kWh
  tier2_rate: 36.40 円/kWh
  tier3_rate: 40.49 円/kWh
  fuel_adjustment_rate: -1.87 円/kWh
  procurement_adjustment_rate: 1.20 円/kWh
# Old 別表6, 20 days of 30: 623.5 + 80 × 29.80 + 120 × 36.40 − 374, cut to 7001, + 280 = 7281.
# New 別表7, 20 days of 31: 603.38… + 77 × 29.80 + 116 × 36.40 + 7 × 40.49 − 134, cut to 7269, + 280 = 7549.
# 第46条: (7281 × 11 + 7549 × 9) ÷ 20 = 7401.6, cut.
expect:
  bills: [{month: 2023-06, total: 7401 円}]
