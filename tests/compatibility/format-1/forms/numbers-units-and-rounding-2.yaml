terms: numbers-units-and-rounding-2.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-05-09, event: meter_read, usage: 200 kWh}
expect:
  contract: {side: 5.83 kWh, advance: 36, 和名: 15 円, 一年後: 2026-03-11}
