title: {ja: "最後の計量値確認は、終了日の日付にする", en: "The last check is dated on the end day"}
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 200 kWh}
  - {date: 2025-05-09, event: supply_ended}
  - {date: 2025-05-12, event: meter_checked, usage: 5 kWh}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
expect:
  refused: ["meter_checked", "2025-05-12"]
