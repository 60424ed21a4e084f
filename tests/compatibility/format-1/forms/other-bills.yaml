terms: other-bills.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started}
  - {date: 2025-05-08, event: meter_read, usage: 300 kWh}
  - {date: 2025-06-08, event: meter_read, usage: 200 kWh}
  - {date: 2025-07-08, event: meter_read, usage: 100 kWh}
expect:
  bills:
    - {total: 9000 円, peak: 300 kWh, mean: 300 kWh}
    - {total: 5910 円, peak: 300 kWh, mean: 250 kWh}
    - {total: 2941 円, peak: 200 kWh, mean: 150 kWh}
