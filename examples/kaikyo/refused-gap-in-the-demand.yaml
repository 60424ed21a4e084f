title: {ja: "4月と6月の記録があれば、足りないのは5月", en: "With April and June recorded, the month to ask for is May"}
terms: kaikyo
events:
  - {date: 2025-03-20, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-06-09, event: demand_recorded, month: 2025-04, max_demand: 3.5 kW}
  - {date: 2025-06-09, event: demand_recorded, month: 2025-06, max_demand: 1.2 kW}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-07-09, event: meter_read}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: 0.75 kWh
expect:
  refused: ["demand_recorded", "from 2025-04", "2025-05"]
