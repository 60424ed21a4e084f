title:
  ja: "使用をやめる前なら、申出の当日を希望日にできる"
  en: "Before use stops, a notice may name its own day"
terms: kaikyo
events:
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-19, event: termination_notice, wanted: 2025-07-19, stopped: 2025-07-20}
# Use has not stopped, so 13(1)① does not move this Saturday. The day wanted holds (13(1)).
expect:
  contract: {end_day: 2025-07-19}
