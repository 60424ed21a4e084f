title:
  ja: "2つの検針の請求月が同じ"
  en: "Two readings have one month"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 230 kWh}
  - {date: 2025-06-09, event: meter_read, usage: 240 kWh, month: 2025-05}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
expect:
  warns: ["month_billed_twice", "2025-06-09"]
