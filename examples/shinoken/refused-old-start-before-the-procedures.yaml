title: {ja: "送配電事業者の手続きが済む前には、供給を開始できない", en: "Supply cannot start before the grid's procedures are done"}
terms: shinoken
events:
  - {date: 2022-06-01, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2022-06-10, event: application_completed}
expect:
  refused: ["2022-06-10", "第11条"]
