title:
  ja: "検針の請求月が1年ずれている"
  en: "The month of a reading is a year out"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 230 kWh, month: 2024-05}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
expect:
  warns: ["month_far_from_reading", "2024-05"]
