title:
  ja: "減免の年度は、申し出たときに有効な版による"
  en: "Each application has the year of the edition in force when it was made"
terms: shinoken
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2023-03-01, event: relief_applied, ratio: 80%}
  - {date: 2024-03-08, event: reading_day}
  - {date: 2024-03-20, event: relief_applied, ratio: 40%}
  - {date: 2024-04-09, event: meter_read, usage: 100 kWh}
  - {date: 2024-05-09, event: meter_read, usage: 100 kWh}
  - {date: 2024-06-09, event: meter_read, usage: 100 kWh}
inputs:
  basic_rate: 300 円
  tier1_rate: 20 円/kWh
  tier2_rate: 25 円/kWh
  tier3_rate: 30 円/kWh
  fuel_adjustment_rate: 0 円/kWh
  procurement_adjustment_rate: 0 円/kWh
# The old year ends with the April bill: 140 less 80%. May has none. The new one starts in June: 349 less 139.
expect:
  bills: [{renewable_surcharge: 28 円}, {renewable_surcharge: 140 円}, {renewable_surcharge: 210 円}]
