title:
  ja: "予告が短ければ、災害でも終了が遅れる"
  en: "After short notice, even a disaster delays the end"
terms: kaikyo
events:
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-31, event: termination_notice, wanted: 2025-08-30}
  - {date: 2025-09-20, event: disconnection_possible, unavoidable: true}
expect:
  contract: {end_day: 2025-09-20}
  cites: {end_day: ["13.1.2"]}
