title:
  ja: "30 A のままプラン B に戻すのは、減少に当たる"
  en: "Going back to plan B, on the 30 A that it carried on, is a reduction"
terms: sano-gas
events:
  - {date: 2022-04-08, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: contract_changed, plan: C, capacity: 8 kVA}
  - {date: 2025-10-08, event: contract_changed, plan: B}
# 30 A counts as 3 kVA. It was raised to 8 kVA, and is back at 3 kVA six months later.
expect:
  contract:
    settlement_applies: true
  cites:
    settlement_applies: ["14.3"]
