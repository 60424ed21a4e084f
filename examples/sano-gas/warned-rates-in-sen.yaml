title:
  ja: "燃料費調整単価と賦課金単価を、銭で入れた"
  en: "The fuel rate and the surcharge are typed in sen"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 230 kWh}
inputs:
  fuel_adjustment_rate: -619
  surcharge_rate: {2025: 398}
expect:
  warns: ["rate_too_large", "fuel_adjustment_rate is -619", "surcharge_rate is 398"]
