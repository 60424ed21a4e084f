title:
  ja: "続いている契約に、設備の常置だけは書けない"
  en: "Equipment is not kept for a contract that goes on unchanged"
terms: sano-gas
events:
  - {date: 2025-02-09, event: supply_started, plan: B, current: 40 A}
  - {date: 2025-09-01, event: equipment_kept}
# The proviso of 14(3) is to an end or a reduction, and there is neither.
expect:
  refused: ["2025-09-01", "equipment_kept"]
