title:
  ja: "期日が、料金の発生より前にある"
  en: "Charges are due before they arise"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-07-01, event: construction_charged, amount: 100 円, due: 2024-07-31}
  - {date: 2025-07-01, event: settlement_charged, amount: 100 円, due: 2024-07-31}
  - {date: 2025-07-01, event: works_settlement_charged, amount: 100 円, due: 2024-07-31}
  - {date: 2025-07-01, event: equipment_damaged, repair_cost: 100 円, due: 2024-07-31}
  - {date: 2025-07-01, event: misuse_found, ground: tampering, avoided: 100 円, due: 2024-07-31}
expect:
  warns: ["due_before_charge", "The construction_charged of", "The settlement_charged of", "The works_settlement_charged of", "The equipment_damaged of", "The misuse_found of"]
