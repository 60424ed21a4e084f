title: The other currents, at 301 kWh with no fuel adjustment
terms: terms.yakkan
events:
  - {date: 2025-05-08, event: reading_day}
  - {date: 2025-05-08, event: supply_started, current: 15 A}
  - {date: 2025-06-08, event: meter_read, usage: 301 kWh}
  - {date: 2025-06-08, event: contract_changed, current: 20 A}
  - {date: 2025-07-08, event: meter_read, usage: 301 kWh}
  - {date: 2025-07-08, event: contract_changed, current: 40 A}
  - {date: 2025-08-08, event: meter_read, usage: 301 kWh}
  - {date: 2025-08-08, event: contract_changed, current: 50 A}
  - {date: 2025-09-08, event: meter_read, usage: 301 kWh}
  - {date: 2025-09-08, event: contract_changed, current: 60 A}
  - {date: 2025-10-08, event: meter_read, usage: 301 kWh}
  - {date: 2025-10-08, event: supply_ended}
inputs: {fuel_rate: 0, surcharge_rate: 3.98}
expect:
  contract: {end_day: 2025-10-08}
  # Energy is 3,576 + 6,552 + 40.49 = 10,168.49, and the surcharge is 301 × 3.98, cut to 1,197.
  bills:
    - {basic_charge: 467.63 円, total: 11833 円}
    - {basic_charge: 623.50 円, total: 11988 円}
    - {basic_charge: 1247.00 円, total: 12612 円}
    - {basic_charge: 1558.75 円, total: 12924 円}
    - {basic_charge: 1870.50 円, total: 13235 円}
