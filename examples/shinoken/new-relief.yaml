title:
  ja: "4月と5月の検針の間に申し出ると、減免は6月分から"
  en: "Applied between the April and the May reading, relief starts with the June bill"
terms: shinoken
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2024-04-08, event: reading_day}
  - {date: 2024-04-20, event: relief_applied, ratio: 80%}
  - {date: 2024-05-10, event: meter_read, usage: 300 kWh}
  - {date: 2024-06-09, event: meter_read, usage: 300 kWh}
inputs:
  basic_rate: 311.75 円
  tier1_rate: 29.80 円/kWh
  tier2_rate: 36.40 円/kWh
  tier3_rate: 40.49 円/kWh
  fuel_adjustment_rate: -1.87 円/kWh
  procurement_adjustment_rate: 1.20 円/kWh
# May: 300 × 1.40. June: 300 × 3.49 = 1047, less 1047 × 80% cut to 837.
expect:
  bills:
    - month: 2024-05
      renewable_surcharge: 420 円
    - month: 2024-06
      renewable_surcharge: 210 円
  cites:
    renewable_surcharge: ["別表1.3.ロ"]
