title:
  ja: "検針が9日と早い場合、3月9日の開始では4月が最初の供給月になる"
  en: "Where the meter is read as early as the 9th, a start on 9 March makes April the first month supplied"
terms: kaikyo
events:
  - {date: 2025-03-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-05-09, event: demand_recorded, month: 2025-04, max_demand: 3.5 kW}
  - {date: 2025-05-09, event: demand_recorded, month: 2025-05, max_demand: 1.2 kW}
  - {date: 2025-05-09, event: reading_day}
  - {date: 2025-06-10, event: meter_read}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: 0.75 kWh
# 3.5 kW rounds to 4. Basic 326.70 × 4.
expect:
  bills:
    - month: 2025-06
      contract_power: 4 kW
      basic_charge: 1306.8 円
