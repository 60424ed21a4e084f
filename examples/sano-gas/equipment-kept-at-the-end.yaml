title:
  ja: "終了のときに設備を残しても、その前の減少の精算は免れない"
  en: "Equipment kept at the end does not excuse the earlier reduction"
terms: sano-gas
events:
  - {date: 2025-02-09, event: supply_started, plan: B, current: 40 A}
  - {date: 2025-06-01, event: contract_changed, current: 30 A}
  - {date: 2025-06-20, event: settlement_charged, amount: 900 円}
  - {date: 2025-09-01, event: supply_ended}
  - {date: 2025-09-01, event: equipment_kept}
# 14(3): 40 A to 30 A comes within four months of the start, and nothing was kept on that day.
expect:
  contract: {settlement_applies: true, settlement_amount: 900 円}
