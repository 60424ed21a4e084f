terms: scopes-and-windows.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-05-09, event: meter_read, usage: 200 kWh}
inputs: {area_price: {2025-01-01: 10, 2025-02-01: 15.9}}
expect:
  bills: [{winter_mean: 12.8 円/kWh, first_week: 7}]
