title: {ja: "供給の終了は1回だけ", en: "Supply ends once"}
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-07-01, event: supply_ended}
  - {date: 2025-07-10, event: supply_ended}
expect:
  refused: ["2025-07-01", "2025-07-10"]
