title:
  ja: "申出があれば、不在でも希望の日まで供給する"
  en: "A customer who gave notice is supplied to the day wanted, though the place is empty"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-07-01, event: termination_notice, wanted: 2025-07-31}
  - {date: 2025-07-18, event: vacancy_found}
# 15(3) is only for a move without a word.
expect:
  contract: {end_day: 2025-07-31}
  cites: {end_day: ["14.1"]}
