title:
  ja: "同じ検針を、2つの日に入れた"
  en: "One reading is given on two days"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 230 kWh}
  - {date: 2025-05-10, event: meter_read, usage: 30 kWh}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
expect:
  warns: ["repeated_reading", "2025-05-09 and 2025-05-10"]
