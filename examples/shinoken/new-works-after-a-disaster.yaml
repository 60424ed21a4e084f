title:
  ja: "やむを得ない終了に工事費の精算はなく、供給の中止も影響しない"
  en: "An unavoidable end owes no settlement of works, and an interruption changes nothing"
terms: shinoken
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2024-08-20, event: supply_suspended, ground: interruption}
  - {date: 2024-09-01, event: supply_ended, unavoidable: true}
  - {date: 2024-09-20, event: works_settlement_charged, amount: 20000 円}
expect:
  contract: {settlement_applies: false, works_settlement: 0 円}
  cites: {works_settlement: ["33.2"]}
