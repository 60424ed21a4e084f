title:
  ja: "始期が不明な無計量の使用は、1か月分を計算し直して3倍する"
  en: "With the start unknown, one month of unmetered use is billed again and tripled"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-07-09, event: misuse_found, ground: tampering, months: 1, unmetered: 2.4 kWh/day}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0.25 kWh
# Again, on 360 + 72 kWh: 456.72 + 432 × 23.18, cut to 10470, + 1719 = 12189.
expect:
  contract:
    avoided_amount: 1956 円
    penalty: 5868 円
  bills:
    - month: 2025-07
      total: 10233 円  # 456.72 + 8344.8, cut to 8801, + 1432
  cites:
    penalty: ["23.1", "23.2", "23.3"]
