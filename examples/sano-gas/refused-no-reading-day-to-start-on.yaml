title: "The planned start needs a reading day after the count"
terms: sano-gas
events:
  - {date: 2025-06-06, event: application_completed, smart_meter: true}
expect:
  refused: ["2025-06-08", "reading_day"]
