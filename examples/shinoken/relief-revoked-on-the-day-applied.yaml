title:
  ja: "改定前に申し出た日に取り消された減免は、改定後も適用しない"
  en: "Relief revoked on the day of the application stays revoked after the revision"
terms: shinoken
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2023-03-20, event: relief_applied, ratio: 80%}
  - {date: 2023-03-20, event: relief_revoked}
  - {date: 2023-06-09, event: reading_day}
  - {date: 2023-07-10, event: meter_read, usage: 300 kWh}
inputs:
  basic_rate: 311.75 円
  tier1_rate: 29.80 円/kWh
  tier2_rate: 36.40 円/kWh
  tier3_rate: 40.49 円/kWh
  fuel_adjustment_rate: -1.87 円/kWh
  procurement_adjustment_rate: 1.20 円/kWh
# 別表1(3)(ロ): relief ends with the period in which it is revoked, so July bears the whole 300 × 1.40.
expect:
  bills: [{month: 2023-07, renewable_surcharge: 420 円}]
