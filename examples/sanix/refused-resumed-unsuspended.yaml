title: {ja: "供給の再開は、停止の後に限る", en: "Supply resumes only after a suspension"}
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-07-01, event: supply_resumed}
expect:
  refused: ["supply_suspended"]
