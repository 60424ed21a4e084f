title:
  ja: "プラン C の無計量の使用は、同じ容量で計算し直す"
  en: "Unmetered use under plan C is billed again at the same capacity"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: C, capacity: 8 kVA}
  - {date: 2025-04-09, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 340 kWh}
  - {date: 2025-05-09, event: misuse_found, ground: tampering, months: 1, unmetered: 2 kWh/day}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
# Again: 2361.92 + 350 × 34.15 + 50 × 39.18 − 2476, cut to 13797, + 1592 = 15389.
expect:
  contract:
    avoided_amount: 2168 円
    penalty: 6504 円
  bills:
    - month: 2025-05
      total: 13221 円  # 2361.92 + 11611 − 2104.6, cut to 11868, + 1353
