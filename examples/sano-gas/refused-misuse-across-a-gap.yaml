title: {ja: "2つの請求の間の期間には、計算し直す請求がない", en: "A period between two bills has no bill to compute again"}
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 200 kWh}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-07-09, event: meter_read, usage: 200 kWh}
  - {date: 2025-07-01, event: misuse_found, ground: tampering, since: 2025-04-20, unmetered: 5 kWh/day}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
expect:
  refused: ["2025-05-09", "no bill"]
