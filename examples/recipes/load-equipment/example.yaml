title:
  ja: "5台の機器のうち、2台が同じ容量"
  en: "Five machines, of which two are the same size"
terms: terms.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started}
  - {date: 2025-04-07, event: equipment_listed, rating: 10 kW}
  - {date: 2025-04-07, event: equipment_listed, rating: 20 kW}
  - {date: 2025-04-07, event: equipment_listed, rating: 5 kW}
  - {date: 2025-04-07, event: equipment_listed, rating: 15 kW}
  - {date: 2025-04-08, event: equipment_listed, rating: 15 kW}
  - {date: 2025-05-08, event: meter_read, usage: 100 kWh}
  - {date: 2025-05-08, event: supply_ended}
expect:
  contract: {end_day: 2025-05-08}
  bills:
    # 20 + 15 + (15 + 10) × 95% + 5 × 90% = 63.25; 6 + 12.6 + 24 + 13.25 × 70% = 51.875
    - {contract_power: 52 kW, total: 52000 円}
