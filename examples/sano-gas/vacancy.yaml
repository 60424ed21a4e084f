title:
  ja: "それまでに申出がなければ、不在により契約が終わる"
  en: "With no notice by then, an empty place ends the contract"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-07-18, event: vacancy_found}
  - {date: 2025-07-19, event: vacancy_found}  # a second visit; 15(3) goes by the first
  - {date: 2025-07-20, event: termination_notice, wanted: 2025-07-31}
expect:
  contract: {end_day: 2025-07-18}
  cites: {end_day: ["15.3"]}
