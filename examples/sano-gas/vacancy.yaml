title: "An empty place ends the contract before the day wanted"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-07-01, event: termination_notice, wanted: 2025-07-31}
  - {date: 2025-07-18, event: vacancy_found}
# The earliest cause wins.
expect:
  contract:
    end_day: 2025-07-18
  cites:
    end_day: ["15.3"]
