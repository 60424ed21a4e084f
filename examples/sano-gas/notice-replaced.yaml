title:
  ja: "効力が生じるまでは、後の申出が前の申出に代わる"
  en: "Each notice replaces the one before, until one has taken effect"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-06-01, event: termination_notice, wanted: 2025-06-30}
  - {date: 2025-06-20, event: termination_notice, wanted: 2025-07-15}
  - {date: 2025-07-15, event: termination_notice, wanted: 2025-08-31}
# The third comes on the end day, too late to replace the second.
expect:
  contract: {end_day: 2025-07-15}
  warns: []
