title:
  ja: "別の解釈では、5月31日をまたぐ請求を日数で按分する"
  en: "Under the other reading, the bill across 31 May is weighted by days"
terms: shinoken
readings: {edition_choice: by_days}
events:
  - {date: 2021-02-09, event: supply_started, area: chubu, current: 30 A}
  - {date: 2023-04-10, event: reading_day}
  - {date: 2023-05-10, event: meter_read, usage: 300 kWh}
  - {date: 2023-06-09, event: meter_read, usage: 310 kWh}
  - {date: 2023-07-10, event: meter_read, usage: 300 kWh}
inputs:
  basic_rate: 311.75 円
  tier1_rate: 29.80 円/kWh
  tier2_rate: 36.40 円/kWh
  tier3_rate: 40.49 円/kWh
  fuel_adjustment_rate: -1.87 円/kWh
  procurement_adjustment_rate: 1.20 円/kWh
# June, old: 935.25 + 10532.9 − 579.7, cut to 10888, + 434. New: 372 more. (11322 × 21 + 11694 × 9) ÷ 30 = 11433.6, cut.
# May is all old: 935.25 + 10128 − 561, cut to 10502, + 420. July is all new: 360 more.
expect:
  bills:
    - month: 2023-05
      total: 10922 円
    - month: 2023-06
      total: 11433 円
    - month: 2023-07
      total: 11282 円
  cites:
    total: ["46"]
