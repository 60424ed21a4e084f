title: {ja: "検針日がなければ、移行日は決まらない", en: "With no reading day there is no day of migration"}
terms: sanix
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A, former_plan: light_saver}
expect:
  refused: ["former_plan", "reading_day"]
