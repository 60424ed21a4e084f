terms: dates.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-05-09, event: meter_read, usage: 200 kWh}
expect:
  contract: {one_month_on: 2025-02-28, year_end: 2025-02-28, due: 2026-01-05}
  bills: [{calendar_days: 30 days, spring_days: 23}]
