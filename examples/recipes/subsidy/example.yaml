title:
  ja: "値引きの3か月と、その前後の月"
  en: "The three months of the subsidy, and the month on each side"
terms: terms.yakkan
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-09, event: supply_started}
  - {date: 2025-07-09, event: meter_read, usage: 251 kWh}
  - {date: 2025-08-07, event: meter_read, usage: 251 kWh}
  - {date: 2025-09-08, event: meter_read, usage: 251 kWh}
  - {date: 2025-10-08, event: meter_read, usage: 251 kWh}
  - {date: 2025-11-07, event: meter_read, usage: 251 kWh}
  - {date: 2025-11-07, event: supply_ended}
expect:
  contract: {end_day: 2025-11-07}
  bills:
    - {month: 2025-07, subsidy: null, total: 7530 円}       # 251 × 30
    - {month: 2025-08, subsidy: -502 円, total: 7028 円}    # 251 × 2.00
    - {month: 2025-09, subsidy: -602.4 円, total: 6927 円}  # 251 × 2.40
    - {month: 2025-10, subsidy: -502 円, total: 7028 円}
    - {month: 2025-11, subsidy: null, total: 7530 円}
