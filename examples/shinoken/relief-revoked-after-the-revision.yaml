title:
  ja: "改定の前日に申し出た減免は4月の検針から始まり、取消の後の検針で終わる"
  en: "Relief applied for on the eve of the revision runs from the April reading to the one after its revocation"
terms: shinoken
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2023-05-15, event: relief_applied, ratio: 40%}
  - {date: 2023-05-30, event: relief_applied, ratio: 80%}
  - {date: 2024-04-09, event: reading_day}
  - {date: 2024-05-09, event: meter_read, usage: 100 kWh}
  - {date: 2024-05-09, event: relief_revoked}
  - {date: 2024-06-09, event: meter_read, usage: 100 kWh}
  - {date: 2024-07-09, event: meter_read, usage: 100 kWh}
inputs:
  basic_rate: 300 円
  tier1_rate: 20 円/kWh
  tier2_rate: 25 円/kWh
  tier3_rate: 30 円/kWh
  fuel_adjustment_rate: 0 円/kWh
  procurement_adjustment_rate: 0 円/kWh
# Old 別表1(3)(ロ): both applications are for the year from the April reading of 2024, and the higher ratio counts.
# May: 140 less 112. June, on whose first day it is revoked: 349 less 279. July has none.
expect:
  bills: [{renewable_surcharge: 28 円}, {renewable_surcharge: 70 円}, {renewable_surcharge: 349 円}]
