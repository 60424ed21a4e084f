title:
  ja: "項目ごとに切り捨てる"
  en: "Each line is cut on its own"
terms: shinoken
readings: {total_rounding: each_line}
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2024-07-10, event: reading_day}
  - {date: 2024-08-08, event: meter_read, usage: 310 kWh}
  - {date: 2024-09-09, event: meter_read, usage: 313 kWh}
inputs:
  basic_rate: 311.75 円
  tier1_rate: 29.80 円/kWh
  tier2_rate: 36.40 円/kWh
  tier3_rate: 40.49 円/kWh
  fuel_adjustment_rate: -1.87 円/kWh
  procurement_adjustment_rate: 1.20 円/kWh
# Energy 120 × 29.80 + 180 × 36.40 + 10 × 40.49.
expect:
  bills:
    - month: 2024-08
      energy_charge: 10532.9 円
      total: 12341 円  # 935 + 10532 − 579 + 372 + 1081
    - month: 2024-09
      total: 12471 円  # 935.25, 10654.37, −585.31 and 375.6, each cut, + 1092
