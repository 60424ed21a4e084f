title:
  ja: "送配電事業者からの工事費と賠償の請求を転嫁する"
  en: "The grid's claims for works and damage are passed on"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2024-02-09, event: construction_charged, amount: 30000 円}
  - {date: 2024-04-01, event: construction_settled, amount: -2500 円}
  - {date: 2025-06-20, event: equipment_damaged, repair_cost: 4000 円}
  - {date: 2025-07-20, event: equipment_damaged, book_value: 18000 円, replacement_cost: 7500 円}
  - {date: 2025-08-01, event: contract_changed, capacity: 8 kVA}
  - {date: 2025-08-20, event: works_settlement_charged, amount: 6000 円}
# Works 30000 − 2500. Damages 4000 + 18000 + 7500.
expect:
  contract:
    construction_cost: 27500 円
    damages: 29500 円
    works_settlement: 6000 円
    settlement_applies: false
  cites:
    construction_cost: ["33.1", "33.2"]
    damages: ["25"]
    works_settlement: ["29.2"]
