title:
  ja: "終了も変更もなければ、精算額は転嫁しない"
  en: "With no end and no change, a settlement is not passed on"
terms: sano-gas
events:
  - {date: 2025-04-08, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-09-20, event: settlement_charged, amount: 1500 円}
expect:
  contract:
    settlement_applies: null
    settlement_amount: 0 円
