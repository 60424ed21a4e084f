title:
  ja: "1年以内にやめると、送配電事業者の精算額を転嫁する"
  en: "Leaving in the first year passes on the grid's settlement"
terms: sano-gas
events:
  - {date: 2025-04-08, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: construction_charged, amount: 22000 円}
  - {date: 2026-03-20, event: termination_notice, wanted: 2026-04-07}
  - {date: 2026-04-20, event: settlement_charged, amount: 1500 円}
# The first year runs through 7 April 2026, which is not supplied.
expect:
  contract:
    end_day: 2026-04-07
    settlement_applies: true
    settlement_amount: 1500 円
    construction_cost: 22000 円
    balance: 23500 円  # 22000 under 12, + 1500 under 14(3)
  cites:
    end_day: ["14.1"]
    settlement_amount: ["14.3"]
    construction_cost: ["12"]
