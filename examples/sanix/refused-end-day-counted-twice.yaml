title: {ja: "終了日の算入は1回だけ", en: "The end day is counted once"}
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-24, event: supply_ended}
  - {date: 2025-06-24, event: end_day_counted}
  - {date: 2025-06-24, event: end_day_counted}
expect:
  refused: ["2025-06-24", "just one"]
