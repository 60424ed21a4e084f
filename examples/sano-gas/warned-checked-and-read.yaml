title:
  ja: "計量値確認と検針の使用量が同じ"
  en: "A check and a reading give the same usage"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 230 kWh}
  - {date: 2025-05-08, event: meter_checked, usage: 230 kWh}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
# 230 + 230.
expect:
  bills: [{usage: 460 kWh}]
  warns: ["checked_and_read", "460 kWh"]
