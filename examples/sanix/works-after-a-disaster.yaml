title:
  ja: "やむを得ない終了の工事費は免除するが、その前の変更の分は免除しない"
  en: "Works charged for an unavoidable end are excused, but not those for an earlier change"
terms: sanix
events:
  - {date: 2025-04-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-05-01, event: works_settlement_charged, amount: 1000.5 円}
  - {date: 2025-05-10, event: contract_changed, current: 20 A}
  - {date: 2025-05-20, event: settlement_charged, amount: 300.5 円}
  - {date: 2025-06-01, event: contract_changed, current: 10 A, unavoidable: true}
  - {date: 2025-06-05, event: contract_changed, current: 10 A, payment: credit_card}
  - {date: 2025-06-10, event: works_settlement_charged, amount: 5000 円}
  - {date: 2025-09-01, event: supply_ended, unavoidable: true}
  - {date: 2025-09-20, event: works_settlement_charged, amount: 20000 円}
# Only the charges for the change of 10 May are owed, each cut to the yen.
# The change of 5 June leaves the size as it was, so the 5000 is still for the unavoidable one of 1 June (29.2).
expect:
  contract: {works_settlement: 1000 円, settlement_amount: 300 円, balance: 1300 円}
  cites: {works_settlement: ["29.2", "4.4"]}
