title: 口座振替の家庭の3か月
terms: ..
events:
  - {date: 2024-10-01, event: supply_started, current: 40 A, payment: bank_debit}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-08, event: meter_read, usage: 260 kWh}
  - {date: 2025-06-09, event: meter_read, usage: 100 kWh}
  - {date: 2025-07-08, event: meter_read, usage: 340 kWh}
inputs:
  fuel_adjustment_rate: {2025-05: -1.85 円/kWh, 2025-06: -2.10 円/kWh, 2025-07: -1.42 円/kWh}
# 1,200 + 8,672 − 481 − 55. 1,200 + 2,980 − 210 − 55. 1,200 + 11,748 − 482.80 − 55.
expect:
  bills:
    - {month: 2025-05, total: 9336 円}
    - {month: 2025-06, total: 3915 円}
    - {month: 2025-07, total: 12410 円}
