terms: conditions-exceptions-and-adjustments-2.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-05-09, event: meter_read, usage: 200 kWh}
expect:
  bills: [{month: 2025-05}]
