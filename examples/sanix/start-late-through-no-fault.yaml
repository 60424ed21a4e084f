title:
  ja: "お客さまの都合でない遅れなら、供給を始めた日から料金がかかる"
  en: "After a delay that is not the customer's, charges run from the start of supply"
terms: sanix
events:
  - {date: 2025-05-20, event: start_notified, planned: 2025-06-16}
  - {date: 2025-05-27, event: start_notified, planned: 2025-06-06}
  - {date: 2025-05-27, event: start_notified, planned: 2025-06-09}
  - {date: 2025-06-12, event: supply_started, area: tokyo, current: 30 A}
# The notices of 27 May replace the first (9.2), and of their two days we take the later.
# The three days from then until supply began are not charged (12).
expect:
  contract: {planned_start_day: 2025-06-09, start_day: 2025-06-12}
