terms: numbers-units-and-rounding.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-05-09, event: meter_read, usage: 200 kWh}
expect:
  contract: {半月分: 500 円, unit_price: 10.74 円/kWh, demand: 2 kW, crude: 76500 円/kl}
