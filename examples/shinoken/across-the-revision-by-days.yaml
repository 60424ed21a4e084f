title:
  ja: "別の解釈では、5月31日をまたぐ請求を日数で按分する"
  en: "Under the other reading, the bill across 31 May is weighted by days"
terms: shinoken
readings: {edition_choice: by_days}
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2023-05-10, event: reading_day}
  - {date: 2023-06-09, event: meter_read, usage: 300 kWh}
inputs:
  basic_rate: 311.75 円
  tier1_rate: 29.80 円/kWh
  tier2_rate: 36.40 円/kWh
  tier3_rate: 40.49 円/kWh
  fuel_adjustment_rate: -1.87 円/kWh
  procurement_adjustment_rate: 1.20 円/kWh
# Old: 935.25 + 10128 − 561, cut to 10502, + 420. New: 360 more. (10922 × 21 + 11282 × 9) ÷ 30.
expect:
  bills:
    - month: 2023-06
      total: 11030 円
  cites:
    total: ["46"]
