title: {ja: "精算は、請求の後に行う", en: "A true-up follows a charge"}
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2024-04-01, event: construction_settled, amount: -2500 円}
expect:
  refused: ["construction_charged"]
