title:
  ja: "別の単位で契約し直すことも大きさの変更で、やむを得ないものなら工事費を免除する"
  en: "A size in another unit is a change of size too, and its works are excused if it was unavoidable"
terms: sanix
events:
  - {date: 2025-04-09, event: supply_started, area: tokyo, capacity: 8 kVA}
  - {date: 2025-05-10, event: contract_changed, current: 30 A}
  - {date: 2025-05-20, event: works_settlement_charged, amount: 1000 円}
  - {date: 2025-06-10, event: contract_changed, power: 2 kW, unavoidable: true}
  - {date: 2025-06-20, event: works_settlement_charged, amount: 5000 円}
# The 1000 is for the change of 10 May, and is owed. The 5000 is for the unavoidable one of 10 June, and is not (29.2).
expect:
  contract: {works_settlement: 1000 円}
