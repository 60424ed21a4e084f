title:
  ja: "申出の後に、無断の転居による解約がある"
  en: "A cancellation for leaving without a word follows a notice"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-07-01, event: termination_notice, wanted: 2025-07-31}
  - {date: 2025-07-10, event: cancellation_notice, ground: vacancy, effective: 2025-07-18}
# The ground of a cancellation is taken on trust.
expect:
  contract: {end_day: 2025-07-18}
  warns: ["vacancy_after_notice"]
