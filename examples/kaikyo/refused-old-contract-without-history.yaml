title:
  ja: "何年も続く契約でも、要るのは前の11か月の需要だけ"
  en: "A contract of several years needs the demand of only the 11 months before"
terms: kaikyo
events:
  - {date: 2022-04-20, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-07-09, event: meter_read}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: 0.75 kWh
# The 11 months before July 2025 start with August 2024 (7(2)), and that is the first to ask for.
expect:
  refused: ["from 2024-08, and 2024-08 has none"]
