title: {ja: "設備を残すのは、終了か変更のときに限る", en: "Kept equipment belongs to an end or a change"}
terms: sano-gas
events:
  - {date: 2025-02-09, event: supply_started, plan: B, current: 40 A}
  - {date: 2025-06-01, event: contract_changed, current: 30 A}
  - {date: 2025-09-01, event: supply_ended}
  - {date: 2025-09-02, event: equipment_kept}
expect:
  refused: ["2025-09-02", "equipment_kept"]
