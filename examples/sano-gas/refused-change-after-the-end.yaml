title: {ja: "終了した契約は変更できない", en: "An ended contract cannot be changed"}
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-07-01, event: supply_ended}
  - {date: 2025-07-10, event: contract_changed, current: 40 A}
expect:
  refused: ["contract_changed", "2025-07-01"]
