title:
  ja: "使用量を Wh で入れた"
  en: "Usage is typed in Wh"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 230000 kWh}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
# 30 A is 3 kW, and 3 × 24 × 31 = 2232.
expect:
  warns: ["usage_beyond_contract", "2,232 kWh"]
