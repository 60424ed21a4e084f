title:
  ja: "使用のある月と、ない月"
  en: "A month of use, and a month of none"
terms: terms.yakkan
events:
  - {date: 2025-04-01, event: reading_day}
  - {date: 2025-04-01, event: supply_started, power: 50 kW}
  - {date: 2025-05-01, event: meter_read, usage: 10000 kWh, reactive: 4000 kvarh}
  - {date: 2025-06-01, event: meter_read, usage: 0 kWh, reactive: 0 kvarh}
  - {date: 2025-06-01, event: supply_ended}
expect:
  contract: {end_day: 2025-06-01}
  bills:
    - {power_factor: 93%, total: 87942 円}  # 10,000 ÷ 10,770 = 92.85…%; 95,590 × 92%
    - {power_factor: 85%, total: 95590 円}
