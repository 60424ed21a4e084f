title:
  ja: "減少のときに設備を残しても、後の終了の精算は免れない"
  en: "Equipment kept at a reduction does not excuse the later end"
terms: sano-gas
events:
  - {date: 2025-02-09, event: supply_started, plan: B, current: 40 A}
  - {date: 2025-06-01, event: contract_changed, current: 30 A}
  - {date: 2025-09-01, event: supply_ended}
  - {date: 2025-06-01, event: equipment_kept}
  - {date: 2025-09-20, event: settlement_charged, amount: 900 円}
  - {date: 2025-09-20, event: works_settlement_charged, amount: 6000 円}
# 900 + 6000.
expect:
  contract: {settlement_applies: true, settlement_amount: 900 円, works_settlement: 6000 円, balance: 6900 円}
