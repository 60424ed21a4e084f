title:
  ja: "同じ日の2つの申出が、1年食い違う"
  en: "Two notices on one day differ by a year"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-06-01, event: termination_notice, wanted: 2025-06-30}
  - {date: 2025-06-01, event: termination_notice, wanted: 2026-06-30}
expect:
  contract: {end_day: 2025-06-30}
  warns: ["notices_on_one_day", "notice_far_from_its_day"]
