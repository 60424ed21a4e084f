title:
  ja: "工事費は精算し、修理は実費とする"
  en: "Works are trued up, and a repair costs what it costs"
terms: kaikyo
events:
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-06-09, event: construction_charged, amount: 30000 円}
  - {date: 2025-08-01, event: construction_settled, amount: 1200 円}
  - {date: 2025-09-01, event: equipment_damaged, repair_cost: 4000 円}
# 30000 + 1200.
expect:
  contract:
    construction_cost: 31200 円
    damages: 4000 円
  cites:
    construction_cost: ["5.2", "5.3"]
    damages: ["17.1.1"]
