title:
  ja: "4月と5月の検針の間に申し出ると、減免は1年後から"
  en: "Applied between the April and the May reading, relief waits a year"
terms: shinoken
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2022-04-08, event: reading_day}
  - {date: 2022-04-20, event: relief_applied, ratio: 80%}
  - {date: 2022-05-10, event: meter_read, usage: 300 kWh}
  - {date: 2022-06-09, event: meter_read, usage: 300 kWh}
  - {date: 2023-04-10, event: reading_day}
  - {date: 2023-05-10, event: meter_read, usage: 300 kWh}
inputs:
  basic_rate: 311.75 円
  tier1_rate: 29.80 円/kWh
  tier2_rate: 36.40 円/kWh
  tier3_rate: 40.49 円/kWh
  fuel_adjustment_rate: -1.87 円/kWh
# 300 × 3.45 in full. In May 2023, 300 × 1.40 less 80%.
expect:
  bills:
    - month: 2022-05
      renewable_surcharge: 1035 円
    - month: 2022-06
      renewable_surcharge: 1035 円
    - month: 2023-05
      renewable_surcharge: 84 円
  cites:
    renewable_surcharge: ["別表1.3.ロ"]
  warns: ["unbilled_days"]  # the months between are left out on purpose
