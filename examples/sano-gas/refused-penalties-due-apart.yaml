title: {ja: "まとめて計算し直す不正使用は、期日を1つにする", en: "Findings that are billed again together need one due day"}
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 230 kWh}
  - {date: 2025-04-20, event: misuse_found, ground: tampering, since: 2025-04-10, unmetered: 1 kWh/day, due: 2025-06-01}
  - {date: 2025-05-09, event: misuse_found, ground: tampering, since: 2025-05-01, unmetered: 1 kWh/day}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
expect:
  refused: ["differ in due"]
