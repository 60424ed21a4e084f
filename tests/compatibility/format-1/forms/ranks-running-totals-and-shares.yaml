terms: ranks-running-totals-and-shares.yakkan
events:
  - {date: 2025-04-01, event: reading_day}
  - {date: 2025-04-01, event: supply_started, current: 30 A}
  - {date: 2025-04-11, event: contract_changed, current: 60 A}
  - {date: 2025-04-21, event: contract_changed, current: 30 A}
  - {date: 2025-05-01, event: meter_read, usage: 102 kWh}
expect:
  bills: [{largest_part: 51 kWh, two_parts: 77 kWh}]
