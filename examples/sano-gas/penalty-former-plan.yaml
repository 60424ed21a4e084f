title:
  ja: "動力に変えた後も電灯を使えば、元の容量のプラン C で計算し直す"
  en: "Lighting kept on after a move to the power plan is billed again at the former capacity"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: C, capacity: 6 kVA}
  - {date: 2025-04-09, event: reading_day}
  - {date: 2025-04-09, event: contract_changed, plan: power, power: 6 kW}
  - {date: 2025-05-09, event: meter_read, usage: 600 kWh}
  - {date: 2025-05-09, event: misuse_found, ground: lighting_on_power, months: 1, plan: C}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
# Under C: 295.24 × 6 + 350 × 34.15 + 250 × 39.18 − 3714, cut to 19804, against 17782. 16: 3 × 2022.
expect:
  contract: {avoided_amount: 2022 円, penalty: 6066 円}
  bills:
    - total: 20170 円  # 990.70 × 6 + 600 × 25.92 − 3714, cut to 17782, + 2388
