title:
  ja: "入居と、算定期間の途中の契約電流の変更"
  en: "A move in, then a change of current within a bill"
terms: terms.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-20, event: supply_started, current: 30 A}
  - {date: 2025-05-09, event: meter_read, usage: 100 kWh}
  - {date: 2025-05-21, event: contract_changed, current: 40 A}
  - {date: 2025-06-09, event: meter_read, usage: 200 kWh}
  - {date: 2025-06-09, event: supply_ended}
expect:
  contract: {end_day: 2025-06-09}
  bills:
    - {basic_charge: 584.25 円, total: 3584 円}  # 19 × 30.75
    - {basic_charge: 1148 円, total: 7148 円}    # 12 × 30.75 + 19 × 41.00
