title:
  ja: "使用を続けながら、過去の日を希望日にはできない"
  en: "While use goes on, a notice cannot name a day that is past"
terms: kaikyo
events:
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-15, event: termination_notice, wanted: 2025-07-06, stopped: 2025-07-27}
# 13(1) has the day named beforehand, and 13(1)① is only for a notice after use has stopped.
expect:
  refused: ["wanted", "stopped", "13(1)"]
