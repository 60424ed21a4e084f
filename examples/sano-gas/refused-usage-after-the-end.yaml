title: {ja: "終了後の期間に、まるごと使用量がある", en: "A whole period of usage after the end"}
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 200 kWh}
  - {date: 2025-05-09, event: supply_ended}
  - {date: 2025-06-09, event: meter_read, usage: 50 kWh}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
expect:
  refused: ["2025-06-09", "2025-05-09"]
