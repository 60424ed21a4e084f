terms: events-attributes-and-inputs-2.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-09, event: supply_started}
  - {date: 2025-05-09, event: meter_read}
as_of: 2025-05-31
expect:
  bills: [{first_day: 2025-04-09, last_day: 2025-05-09}]
