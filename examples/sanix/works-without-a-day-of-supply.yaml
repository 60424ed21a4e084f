title:
  ja: "開始日に終わった契約には、工事費の精算がない"
  en: "A contract that ends on its start day owes no settlement of works"
terms: sanix
events:
  - {date: 2025-06-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-09, event: supply_ended}
  - {date: 2025-06-20, event: works_settlement_charged, amount: 3000 円}
# 29.2 is for a customer who has begun to use electricity, and the end day is no day of supply (13).
expect:
  contract: {works_settlement: 0 円}
