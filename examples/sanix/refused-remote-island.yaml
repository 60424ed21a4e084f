title: {ja: "離島は対象外", en: "Remote islands are excluded"}
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A, remote_island: true}
expect:
  refused: ["remote_island", "第1条2項"]
