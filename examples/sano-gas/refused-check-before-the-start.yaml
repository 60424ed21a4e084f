title: {ja: "計量値確認は、供給している日に限る", en: "A check belongs to the days supplied"}
terms: sano-gas
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-10, event: meter_checked, usage: 5 kWh}
  - {date: 2025-04-20, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-05-09, event: meter_read, usage: 230 kWh}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
expect:
  refused: ["2025-04-10", "2025-04-20"]
