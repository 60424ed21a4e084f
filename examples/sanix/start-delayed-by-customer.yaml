title:
  ja: "お客さまの都合で開始が遅れたら、最後に通知した日から料金がかかる"
  en: "Charges run from the day last notified when the customer delays the start"
terms: sanix
events:
  - {date: 2025-05-20, event: start_notified, planned: 2025-06-09}
  - {date: 2025-06-02, event: start_notified, planned: 2025-06-16}
  - {date: 2025-06-20, event: supply_started, area: tokyo, current: 30 A, delayed_by_customer: true}
expect:
  contract:
    planned_start_day: 2025-06-16
    start_day: 2025-06-16
    term_end: 2026-06-19  # a year from 20 June, when supply began
  cites:
    start_day: ["9.2", "12"]
