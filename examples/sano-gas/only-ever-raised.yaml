title:
  ja: "適用中でないプランの大きさが小さくても、減少には当たらない"
  en: "A small size for a plan that is not in force is no reduction"
terms: sano-gas
events:
  - {date: 2025-04-08, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-05-09, event: contract_changed, current: 40 A}
  - {date: 2025-06-09, event: contract_changed, power: 3 kW}  # plan B does not read it
  - {date: 2025-07-09, event: contract_changed, plan: C, capacity: 8 kVA}
  - {date: 2025-08-08, event: contract_changed, current: 30 A}  # nor plan C this
  - {date: 2025-09-09, event: contract_changed, plan: power, power: 10 kW}
  - {date: 2025-10-08, event: contract_changed, capacity: 6 kVA}  # nor the power plan this
# 14(3): with 10 A = 1 kVA = 1 kW, the size in force goes 3, 4, 8, 10.
expect:
  contract: {settlement_applies: false}
