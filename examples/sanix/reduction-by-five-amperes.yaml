title:
  ja: "20 A から 15 A への変更は減少に当たる"
  en: "20 A to 15 A is a reduction"
terms: sanix
events:
  - {date: 2025-04-09, event: supply_started, area: tokyo, current: 20 A}
  - {date: 2025-06-09, event: contract_changed, current: 15 A}
# 4.2 rounds a capacity and no current, so 15 A stays below 20 A, two months after that was set (29.1).
expect:
  contract: {settlement_applies: true}
