title:
  ja: "契約容量を VA で入れた"
  en: "Capacity is typed in VA"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: C, capacity: 8000 kVA}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 230 kWh}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
expect:
  warns: ["size_beyond_low_voltage", "8,000 kW"]
