title:
  ja: "4月の検針の後に開始すると、最初の供給月は5月になる"
  en: "A start after the April reading makes May the first month supplied"
terms: kaikyo
events:
  - {date: 2025-04-07, event: reading_day}
  - {date: 2025-04-08, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-06-09, event: demand_recorded, month: 2025-05, max_demand: 2.6 kW}
  - {date: 2025-06-09, event: demand_recorded, month: 2025-06, max_demand: 1.2 kW}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-07-09, event: meter_read}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: 0.75 kWh
# April's own reading day, the 7th, decides, and not June's 9th: no demand is needed for April (7(2)).
# 2.6 kW rounds to 3. Basic 326.70 × 3.
expect:
  bills:
    - month: 2025-07
      contract_power: 3 kW
      basic_charge: 980.1 円
