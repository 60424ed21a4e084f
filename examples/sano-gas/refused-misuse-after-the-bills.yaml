title: {ja: "最後の検針より後の不正使用は、まだどの請求にもない", en: "Misuse since the last reading is in no bill yet"}
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 200 kWh}
  - {date: 2025-05-20, event: misuse_found, ground: tampering, since: 2025-04-20, unmetered: 1 kWh/day}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
expect:
  refused: ["2025-05-09"]
