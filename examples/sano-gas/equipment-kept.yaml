title:
  ja: "送配電事業者が設備を残すなら、精算しない"
  en: "Nothing is settled where the grid keeps the equipment"
terms: sano-gas
events:
  - {date: 2025-02-09, event: supply_started, plan: B, current: 40 A}
  - {date: 2025-06-01, event: contract_changed, current: 30 A}
  - {date: 2025-09-01, event: supply_ended}
  - {date: 2025-06-01, event: equipment_kept}
  - {date: 2025-09-01, event: equipment_kept}
  - {date: 2025-09-20, event: settlement_charged, amount: 900 円}
  - {date: 2025-09-20, event: works_settlement_charged, amount: 6000 円}
expect:
  contract: {settlement_applies: false, settlement_amount: 0 円, works_settlement: 0 円, balance: null}
  cites: {settlement_applies: ["14.3"]}
