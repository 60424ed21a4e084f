title:
  ja: "増加から1年未満で切り替え、1円未満を切り捨てた債務をちょうど完済する"
  en: "A customer leaves within a year of a rise, and pays exactly every debt, each cut to the yen"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 15 A}
  - {date: 2025-05-20, event: construction_charged, amount: 12345 円}
  - {date: 2025-06-09, event: contract_changed, current: 20 A}
  - {date: 2025-06-20, event: construction_settled, amount: 1236.7 円}
  - {date: 2025-11-10, event: misuse_found, ground: tampering, months: 6, avoided: 1851.4 円, due: 2025-12-25}
  - {date: 2025-11-10, event: equipment_damaged, repair_cost: 4321.9 円, due: 2025-12-25}
  - {date: 2025-12-09, event: switched}
  - {date: 2025-12-15, event: settlement_charged, amount: 567.8 円}
  - {date: 2025-12-15, event: works_settlement_charged, amount: 2345.6 円}
  - {date: 2025-12-25, event: paid, amount: 26368 円}
# 4.2 rounds no current, so 15 A to 20 A is a rise, and the switch comes six months after it (29.1).
# Six months of misuse is the most that 23.3 allows. Cut by 4.4, 13581 + 5554 + 4321 + 567 + 2345 = 26368.
expect:
  contract:
    settlement_applies: true
    construction_cost: 13581 円  # 12345 + 1236.7
    penalty: 5554 円  # 3 × 1851.4
    damages: 4321 円
    settlement_amount: 567 円
    works_settlement: 2345 円
    balance: 0 円
    overpayment: null
