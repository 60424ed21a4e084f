title:
  ja: "終了も減少もなければ、工事費は精算しない"
  en: "With no end or reduction, no works are settled"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-09-20, event: works_settlement_charged, amount: 6000 円}
expect:
  contract: {works_settlement: 0 円}
