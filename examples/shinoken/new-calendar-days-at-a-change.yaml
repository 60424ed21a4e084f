title:
  ja: "別の解釈では、変更も暦日数で日割りする"
  en: "Under the other reading, a change is prorated over calendar days too"
terms: shinoken
readings: {denominators: always_calendar}
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2023-07-10, event: reading_day}
  - {date: 2023-07-20, event: contract_changed, current: 50 A}
  - {date: 2023-08-08, event: meter_read, usage: 420 kWh}
inputs:
  basic_rate: 311.75 円
  tier1_rate: 29.80 円/kWh
  tier2_rate: 36.40 円/kWh
  tier3_rate: 40.49 円/kWh
  fuel_adjustment_rate: -1.87 円/kWh
  procurement_adjustment_rate: 1.20 円/kWh
# 311.75 × (3 × 10 + 5 × 19) ÷ 31.
expect:
  bills:
    - month: 2023-08
      basic_charge: 1257.0564… 円
      total: 16674 円  # 1257.0564… + 15110.71 − 785.4 + 504, cut to 16086, + 588
