title: {ja: "同じ日に2つの計量値確認がある", en: "Two checks on one day"}
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-20, event: meter_checked, usage: 80 kWh}
  - {date: 2025-04-20, event: meter_checked, usage: 90 kWh}
  - {date: 2025-05-09, event: meter_read, usage: 100 kWh}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
expect:
  refused: ["meter_checked", "2025-04-20"]
