title:
  ja: "8月の検針が抜けると、8月の最大需要電力がわからない"
  en: "Without August's reading, August's demand is not known"
terms: kaikyo
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-09-08, event: meter_read}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: 0.75 kWh
# September's contract power needs each month supplied (7(2)), and only July and September have bills.
expect:
  refused: ["demand_recorded", "2025-08"]
