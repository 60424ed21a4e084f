title:
  ja: "従来のプランは、2023年3月の検針日に移行する"
  en: "An old plan moves on the reading day in March 2023"
terms: sanix
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A, former_plan: eco_saver}
  - {date: 2023-02-08, event: reading_day}
  - {date: 2023-03-09, event: reading_day}
expect:
  contract:
    migration_day: 2023-03-09
  cites:
    migration_day: ["附則2"]
