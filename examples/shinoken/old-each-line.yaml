title:
  ja: "項目ごとに切り捨てる"
  en: "Each line is cut on its own"
terms: shinoken
readings: {total_rounding: each_line}
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2022-07-10, event: reading_day}
  - {date: 2022-08-08, event: meter_read, usage: 310 kWh}
inputs:
  basic_rate: 311.75 円
  tier1_rate: 29.80 円/kWh
  tier2_rate: 36.40 円/kWh
  tier3_rate: 40.49 円/kWh
  fuel_adjustment_rate: -1.87 円/kWh
# Energy 120 × 29.80 + 180 × 36.40 + 10 × 40.49.
expect:
  bills:
    - month: 2022-08
      energy_charge: 10532.9 円
      total: 11957 円  # 935 + 10532 − 579 + 1069
