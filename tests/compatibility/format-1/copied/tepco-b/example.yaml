title: TEPCO's published model bill for September 2025
terms: terms.yakkan
events:
  - {date: 2025-08-07, event: reading_day}
  - {date: 2025-08-07, event: supply_started, current: 30 A}
  - {date: 2025-09-08, event: meter_read, usage: 260 kWh}
inputs: {fuel_rate: -9.90, surcharge_rate: 3.98}
expect:
  bills:
    - {month: 2025-09, total: 8067 円}  # 935.25 + 8,672 − 2,574, cut to 7,033; + 1,034 of surcharge
