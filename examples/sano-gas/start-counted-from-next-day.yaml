title:
  ja: "金曜日の翌日から数えると、6月の検針日に間に合わない"
  en: "Counted from the day after a Friday, the start misses the June reading"
terms: sano-gas
readings: {counting_from: next_day}
events:
  - {date: 2025-06-06, event: application_completed, smart_meter: true}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-07-09, event: reading_day}
# Business day 1 is Monday 9 June; 2 days on is 11 June.
expect:
  contract:
    planned_start_day: 2025-07-09
