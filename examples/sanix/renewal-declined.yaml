title:
  ja: "2月29日に始まった契約期間は、4年後の2月29日に終わる"
  en: "A term that began on 29 February ends on 29 February four years on"
terms: sanix
events:
  - {date: 2024-02-29, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2027-03-01, event: renewal_declined}
# The terms end on 28 February 2025, 2026 and 2027; the next runs from 1 March 2027.
expect:
  contract:
    term_end: 2028-02-29
    end_day: 2028-03-01
  cites:
    end_day: ["7.4.2"]
