title: "Supply resumes only after a suspension"
terms: shinoken
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-07-01, event: supply_resumed}
expect:
  refused: ["supply_suspended"]
