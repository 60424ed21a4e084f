title:
  ja: "開始予定日のメールで契約が成立する"
  en: "The email of the planned day makes the contract"
terms: sanix
events:
  - {date: 2025-05-20, event: start_notified, planned: 2025-06-09}
expect:
  contract:
    formation_day: 2025-05-20
    planned_start_day: 2025-06-09
  cites:
    formation_day: ["7.1"]
    planned_start_day: ["9.1"]
