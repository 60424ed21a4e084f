title:
  ja: "動力プランでの電灯の使用は、プラン C で計算し直す"
  en: "Lighting on the power plan is billed again under plan C"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: power, power: 3 kW}
  - {date: 2025-04-09, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 400 kWh}
  - {date: 2025-05-09, event: misuse_found, ground: lighting_on_power, months: 1, plan: C, capacity: 8 kVA}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
# Under C: 295.24 × 8 + 350 × 34.15 + 50 × 39.18 − 2476, cut to 13797, + 1592 = 15389.
expect:
  contract:
    avoided_amount: 2933 円
    penalty: 8799 円
  bills:
    - month: 2025-05
      total: 12456 円  # 2972.1 + 10368 − 2476, cut to 10864, + 1592
  cites:
    penalty: ["16", "2.1"]
