title:
  ja: "不在とわかっても申出は有効で、後の申出があれば終了日が動く"
  en: "A notice holds though the place is found empty, and a later one moves it"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-01, event: termination_notice, wanted: 2025-06-30}
  - {date: 2025-06-10, event: vacancy_found}
  - {date: 2025-06-29, event: termination_notice, wanted: 2025-07-10}
expect:
  contract: {end_day: 2025-07-10}
  cites: {end_day: ["28.2"]}
