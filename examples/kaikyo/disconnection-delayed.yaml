title:
  ja: "送配電事業者が処置できる日まで契約は続く"
  en: "The contract runs until the grid can disconnect"
terms: kaikyo
events:
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-20, event: termination_notice, wanted: 2025-07-26}
  - {date: 2025-07-30, event: disconnection_possible}
expect:
  contract:
    end_day: 2025-07-30
    term_end: null  # From the end day on, there is no term (12).
  cites:
    end_day: ["13.1.2"]
