title: {ja: "変更のときの計量値が、期間全体の30分値の合計を超えている", en: "A check at a change shows more than the whole period's half hours"}
terms: shinoken
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-04-18, event: contract_changed, current: 60 A}
  - {date: 2025-04-18, event: meter_checked, usage: 200 kWh}
  - {date: 2025-05-08, event: meter_read}
inputs:
  basic_rate: 300 円
  tier1_rate: 20 円/kWh
  tier2_rate: 25 円/kWh
  tier3_rate: 30 円/kWh
  fuel_adjustment_rate: 0 円/kWh
  procurement_adjustment_rate: 0 円/kWh
  half_hour_usage: 0.1 kWh
# 30 days × 4.8 kWh = 144, less the 200 checked.
expect:
  refused: ["2025-04-18", "-56 kWh"]
