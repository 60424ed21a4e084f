title:
  ja: "精算で比べるのは、適用中のプランの容量だけ"
  en: "Only the size of the plan in force counts toward a settlement"
terms: sano-gas
events:
  - {date: 2022-04-08, event: supply_started, plan: power, power: 3 kW, capacity: 8 kVA}
  - {date: 2025-04-08, event: contract_changed, power: 5 kW}
  - {date: 2025-10-08, event: supply_ended}
# The power plan does not read capacity, so 3 kW to 5 kW is a rise, and the end comes six months after it.
expect:
  contract:
    settlement_applies: true
