title:
  ja: "過去の需要を W で、30分値を Wh で入れた"
  en: "An earlier demand is typed in W, and half hours in Wh"
terms: kaikyo
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-06-09, event: demand_recorded, month: 2025-05, max_demand: 3200 kW}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: 750 kWh
# 50 kW × 24 × 30 = 36000.
expect:
  warns: ["demand_beyond_low_voltage", "usage_beyond_contract", "36,000 kWh"]
