title:
  ja: "契約種別がなくても、書かれた大きさで精算を判定する"
  en: "With no plan given, a settlement is judged by the sizes as written"
terms: sano-gas
events:
  - {date: 2025-04-08, event: supply_started, capacity: 10 kVA}
  - {date: 2025-10-08, event: contract_changed, capacity: 8 kVA}
# 14(3): it is reduced six months after it was set.
expect:
  contract: {settlement_applies: true}
