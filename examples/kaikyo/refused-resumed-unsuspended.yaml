title: {ja: "供給の再開は、停止の後に限る", en: "Supply resumes only after a suspension"}
terms: kaikyo
events:
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-01, event: supply_resumed}
expect:
  refused: ["supply_suspended"]
