title:
  ja: "満了日の申出でも、契約は更新されない"
  en: "A renewal can be declined on the last day of the term"
terms: sanix
events:
  - {date: 2025-06-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2026-06-08, event: renewal_declined}
# 7.4.2 sets no length of notice, and we read the deadline as the term's last day, 8 June.
expect:
  contract: {end_day: 2026-06-09}
