terms: ./readings-and-computing-again-2
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-05-09, event: meter_read, usage: 200 kWh}
expect:
  bills: [{total: 900 円, rise: 100 円}]
