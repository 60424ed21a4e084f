title:
  ja: "延期した予定日より前に供給を始めたら、その日から料金がかかる"
  en: "If supply starts before the postponed day, charges run from the start"
terms: sanix
events:
  - {date: 2025-05-20, event: start_notified, planned: 2025-06-09}
  - {date: 2025-05-20, event: start_notified, planned: 2025-06-16}
  - {date: 2025-06-12, event: supply_started, area: tokyo, current: 30 A, delayed_by_customer: true}
# Of two days notified on one day, we take the later (9.1). Supply began before it, and is charged from then (12).
expect:
  contract: {planned_start_day: 2025-06-16, start_day: 2025-06-12}
