title:
  ja: "送配電事業者からの請求は、遅れた精算も含めて転嫁する"
  en: "The grid's claims are passed on, a settlement however late"
terms: shinoken
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2021-02-09, event: construction_charged, amount: 30000 円}
  - {date: 2024-06-20, event: equipment_damaged, repair_cost: 4000 円}
  - {date: 2024-07-20, event: equipment_damaged, book_value: 18000 円, replacement_cost: 7500 円, due: 2024-08-31}
  - {date: 2024-08-01, event: contract_changed, current: 20 A}
  - {date: 2024-08-20, event: settlement_charged, amount: 900 円}
  - {date: 2024-08-20, event: works_settlement_charged, amount: 6000 円}
# Damages 4000 + 18000 + 7500. The reduction comes after more than a year.
# Only the damages that have a due day are a debt yet: the balance is 30000 + 25500 + 900 + 6000.
expect:
  contract:
    damages: 29500 円
    settlement_applies: true
    settlement_amount: 900 円
    works_settlement: 6000 円
    construction_cost: 30000 円
    balance: 62400 円
  cites:
    damages: ["29"]
    settlement_amount: ["33.1"]
    works_settlement: ["33.2"]
    construction_cost: ["39"]
