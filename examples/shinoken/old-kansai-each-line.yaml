title:
  ja: "関西では、最低料金の項目を切り捨てる"
  en: "In Kansai the minimum charge is the line that is cut"
terms: shinoken
readings: {total_rounding: each_line}
events:
  - {date: 2021-02-09, event: supply_started, area: kansai}
  - {date: 2022-07-10, event: reading_day}
  - {date: 2022-08-08, event: meter_read, usage: 310 kWh}
inputs:
  tier1_rate: 29.80 円/kWh
  tier2_rate: 36.40 円/kWh
  tier3_rate: 40.49 円/kWh
  fuel_adjustment_rate: -1.87 円/kWh
  monthly_minimum: 522.58 円
  minimum_fuel_adjustment: -28.05 円
# Energy 105 × 29.80 + 180 × 36.40 + 10 × 40.49. Fuel −28.05 − 295 × 1.87.
expect:
  bills:
    - month: 2022-08
      minimum_charge: 522.58 円
      energy_charge: 10085.9 円
      fuel_adjustment: -579.7 円
      total: 11097 円  # 522 + 10085 − 579 + 1069
