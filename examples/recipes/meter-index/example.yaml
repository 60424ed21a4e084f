title:
  ja: "指示数の一回りと、1つの期間に2回の計量器の取替え"
  en: "A dial that turns over, and two exchanges in one period"
terms: terms.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started, index: 990.5, multiplier: 10, digits: 3}
  - {date: 2025-05-08, event: meter_read, index: 15.5}
  - {date: 2025-05-15, event: meter_exchanged, removed_index: 20.5, fitted_index: 998}
  - {date: 2025-05-25, event: meter_exchanged, removed_index: 6, fitted_index: 0}
  - {date: 2025-06-08, event: meter_read, index: 12.25}
  - {date: 2025-06-08, event: supply_ended}
expect:
  contract: {end_day: 2025-06-08}
  bills:
    - {usage: 250 kWh, total: 7500 円}  # (1,015.5 − 990.5) × 10
    - {usage: 253 kWh, total: 7590 円}  # (5 + 8 + 12.25) × 10 = 252.5
