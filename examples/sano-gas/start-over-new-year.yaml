title:
  ja: "営業日は、12月29日から1月3日までを除く"
  en: "Business days skip 29 December to 3 January"
terms: sano-gas
events:
  - {date: 2025-12-23, event: application_completed, smart_meter: false}
  - {date: 2026-01-09, event: reading_day}
  - {date: 2026-02-09, event: reading_day}
# 23 to 26 December are days 1 to 4, and 5 to 8 January days 5 to 8; 2 days on is 10 January.
expect:
  contract:
    planned_start_day: 2026-02-09
