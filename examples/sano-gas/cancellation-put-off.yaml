title:
  ja: "同じ理由の2度目の解約通知は、最初のものに代わる"
  en: "A second cancellation on the same ground replaces the first"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-06-01, event: cancellation_notice, ground: non_payment, effective: 2025-06-20}
  - {date: 2025-06-15, event: cancellation_notice, ground: non_payment, effective: 2025-07-10}
expect:
  contract: {end_day: 2025-07-10}
