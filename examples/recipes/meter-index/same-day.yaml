title:
  ja: "検針日の取替えは、次の請求に入る"
  en: "An exchange on a reading day belongs to the next bill"
terms: terms.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started, index: 100, multiplier: 1, digits: 4}
  - {date: 2025-05-08, event: meter_read, index: 300}
  - {date: 2025-05-08, event: meter_exchanged, removed_index: 302, fitted_index: 0}
  - {date: 2025-06-08, event: meter_read, index: 150}
expect:
  warns: [exchange_on_a_reading_day]
  bills:
    - {usage: 200 kWh}
    - {usage: 152 kWh}  # 2 + 150
