title: {ja: "請求書は、1か月に1回だけ", en: "A month is invoiced once"}
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 200 kWh}
  - {date: 2025-05-12, event: invoiced, month: 2025-05, due: 2025-05-31}
  - {date: 2025-05-13, event: invoiced, month: 2025-05, due: 2025-06-30}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
expect:
  refused: ["2025-05", "twice"]
