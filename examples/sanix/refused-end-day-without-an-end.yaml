title: {ja: "終了していない契約に、算入する終了日はない", en: "A contract that goes on has no end day to count"}
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-24, event: end_day_counted}
expect:
  refused: ["2025-06-24", "end day"]
