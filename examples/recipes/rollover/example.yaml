title:
  ja: "繰越しの上限と、それを超える使用"
  en: "The limit on what is carried, and use beyond it"
terms: terms.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started}
  - {date: 2025-05-08, event: meter_read, usage: 150 kWh}
  - {date: 2025-06-08, event: meter_read, usage: 360 kWh}
  - {date: 2025-07-08, event: meter_read, usage: 350 kWh}
  - {date: 2025-07-08, event: supply_ended}
expect:
  contract: {end_day: 2025-07-08}
  bills:
    - {carried: 100 kWh, total: 9000 円}  # 150 unused, of which 100 are carried
    - {carried: 40 kWh, total: 9000 円}   # 400 − 360
    - {carried: 0 kWh, total: 9350 円}    # (350 − 340) × 35
