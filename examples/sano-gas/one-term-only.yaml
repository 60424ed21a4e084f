title:
  ja: "3月に更新なしで申し込み、4月に始まる契約は、翌年の3月末まで続く"
  en: "Applied for in March with no renewal, an April start runs to the end of the next March"
terms: sano-gas
events:
  - {date: 2026-03-05, event: application_completed, smart_meter: true}
  - {date: 2026-03-05, event: renewal_declined}
  - {date: 2026-03-06, event: reading_day}
  - {date: 2026-04-08, event: reading_day}
  - {date: 2026-04-08, event: supply_started, plan: B, current: 30 A}
# 4(1): Thursday 5 March + 2 days just misses the March reading, and the next is over a month away.
# 3(2): charges begin in fiscal 2026.
expect:
  contract: {planned_start_day: 2026-04-08, term_end: 2027-03-31, end_day: 2027-04-01}
