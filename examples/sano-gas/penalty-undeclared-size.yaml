title:
  ja: "本来の契約電流や契約容量は、不正使用の日だけに当てはめる"
  en: "A proper current or capacity counts for the days of the misuse alone"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-09, event: reading_day}
  - {date: 2025-04-29, event: misuse_found, ground: tampering, since: 2025-04-19, current: 50 A}
  - {date: 2025-05-09, event: meter_read, usage: 300 kWh}
  - {date: 2025-05-09, event: contract_changed, plan: C, capacity: 6 kVA}
  - {date: 2025-05-29, event: misuse_found, ground: unregistered_load, since: 2025-05-19, capacity: 10 kVA}
  - {date: 2025-06-09, event: meter_read, usage: 300 kWh}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
# May again: 9273.72 + (1476.20 − 885.72) × 10 ÷ 30, cut to 9470, is 197 more.
# June again: 10159.44 + 295.24 × 4 × 10 ÷ 31, cut to 10540, is 381 more. 16: 3 × (197 + 381).
expect:
  contract: {avoided_amount: 578 円, penalty: 1734 円}
  bills:
    - total: 10467 円  # 885.72 + 300 × (34.15 − 6.19) = 9273.72, cut, + 1194
    - total: 11353 円  # 295.24 × 6 + 8388 = 10159.44, cut, + 1194
