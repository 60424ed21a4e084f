title: 月の途中の引っ越し
terms: ..
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-20, event: supply_started, current: 30 A, payment: credit_card}
  - {date: 2025-05-08, event: meter_read, usage: 150 kWh}
inputs:
  fuel_adjustment_rate: {2025-05: -1.85 円/kWh}
# 900 × 18 ÷ 30 = 540. 120 × 29.80 + 30 × 36.40 = 4,668. 540 + 4,668 − 277.50 = 4,930.50
expect:
  bills:
    - {basic_charge: 540 円, energy_charge: 4668 円, total: 4930 円}
