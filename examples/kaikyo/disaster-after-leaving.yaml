title:
  ja: "退去後の申出は予告が短く、災害で終了が遅れる"
  en: "A notice after leaving is short, so a disaster delays the end"
terms: kaikyo
events:
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-30, event: termination_notice, stopped: 2025-07-20}
  - {date: 2025-08-05, event: disconnection_possible, unavoidable: true}
expect:
  contract: {end_day: 2025-08-05}
