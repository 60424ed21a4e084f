terms: terms.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started, current: 30 A}
  - {date: 2025-05-09, event: meter_read, usage: 40000 kWh}
inputs: {fuel_rate: 0}
expect:
  refused: ["too high"]
