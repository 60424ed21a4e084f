title:
  ja: "本来の容量で計算し直すのは、発見の前日まで"
  en: "The proper size counts only until the day before the misuse is found"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-29, event: misuse_found, ground: unregistered_load, since: 2025-06-09, current: 60 A}
  - {date: 2025-07-09, event: meter_read}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0.25 kWh
# As billed: 456.72 + 360 × 23.18, cut to 8801, + 1432 = 10233.
# Again (23.2): 152.24 × (6 × 20 + 3 × 10) ÷ 30 + 8344.8 = 9106, + 1432 = 10538. The penalty is 3 × 305 (23.1).
expect:
  contract: {avoided_amount: 305 円, penalty: 915 円}
  bills: [{month: 2025-07, total: 10233 円}]
