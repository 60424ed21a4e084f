title:
  ja: "1か月前に申し出た終了は、災害でも遅れない"
  en: "A disaster does not delay an end of which a month's notice was given"
terms: kaikyo
events:
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-30, event: termination_notice, wanted: 2025-08-30}
  - {date: 2025-09-20, event: disconnection_possible, unavoidable: true}
expect:
  contract: {end_day: 2025-08-30}
