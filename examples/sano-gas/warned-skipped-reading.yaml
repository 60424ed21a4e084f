title:
  ja: "検針が抜けて、長い1か月になる"
  en: "A skipped reading makes one long month"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-06-09, event: meter_read, usage: 230 kWh}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
# The bill is 885.72 + 230 × (34.15 − 6.19), cut to 7316, + 915 = 8231.
expect:
  bills: [{total: 8231 円}]
  warns: ["long_period", "62 days"]
