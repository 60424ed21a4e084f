title:
  ja: "申出により、後の切替より先に契約が終わる"
  en: "A notice ends the contract before a later switch"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-01, event: termination_notice, wanted: 2025-06-30}
  - {date: 2025-07-02, event: termination_notice, wanted: 2025-07-09}
  - {date: 2025-07-09, event: switched}
# The second notice comes after the first has ended the contract (28.2), so it replaces nothing.
expect:
  contract: {end_day: 2025-06-30}
