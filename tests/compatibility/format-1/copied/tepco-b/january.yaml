title: TEPCO's published model bill for January 2026
terms: terms.yakkan
events:
  - {date: 2025-12-08, event: reading_day}
  - {date: 2025-12-08, event: supply_started, current: 30 A}
  - {date: 2026-01-08, event: meter_read, usage: 260 kWh}
inputs: {fuel_rate: -7.72, surcharge_rate: 3.98}
expect:
  bills:
    - {month: 2026-01, total: 8634 円}  # 935.25 + 8,672 − 2,007.20, cut to 7,600; + 1,034 of surcharge
