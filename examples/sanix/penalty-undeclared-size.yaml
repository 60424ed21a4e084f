title:
  ja: "契約を超える負荷は、本来の容量で日ごとに計算し直す"
  en: "A load beyond the contract is billed again at its proper size, day by day"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-06-29, event: misuse_found, ground: unregistered_load, since: 2025-06-09, current: 60 A}
  - {date: 2025-07-09, event: misuse_found, ground: unregistered_load, since: 2025-06-29, capacity: 8.5 kVA}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0.25 kWh
# Again: 152.24 × (6 × 20 + 9 × 10) ÷ 30 + 8344.8, cut to 9410, + 1432 = 10842.
expect:
  contract:
    avoided_amount: 609 円
    penalty: 1827 円
  bills:
    - month: 2025-07
      total: 10233 円  # 456.72 + 8344.8, cut to 8801, + 1432
