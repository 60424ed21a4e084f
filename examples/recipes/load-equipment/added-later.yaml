title:
  ja: "後から加えた機器は、済んだ請求を変えない"
  en: "A machine that is added later leaves the earlier bill alone"
terms: terms.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started}
  - {date: 2025-04-08, event: equipment_listed, rating: 15 kW}
  - {date: 2025-04-08, event: equipment_listed, rating: 11 kW}
  - {date: 2025-05-08, event: meter_read, usage: 100 kWh}
  - {date: 2025-05-08, event: equipment_listed, rating: 20 kW}
  - {date: 2025-06-09, event: meter_read, usage: 100 kWh}
expect:
  bills:
    - {load: 26 kW, total: 23000 円}  # 15 + 11 = 26; 6 + 12.6 + 6 × 80% = 23.4
    - {load: 45.45 kW, total: 39000 円}  # 20 + 15 + 11 × 95% = 45.45; 6 + 12.6 + 25.45 × 80% = 38.96
