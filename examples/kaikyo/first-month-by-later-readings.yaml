title:
  ja: "開始した月の検針日がなければ、ほかの月の最も早い日にちで判断する"
  en: "With no reading day in the month of the start, the earliest day of the others decides"
terms: kaikyo
events:
  - {date: 2025-05-08, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-06-09, event: demand_recorded, month: 2025-06, max_demand: 3.2 kW}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-08-07, event: meter_read}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: 0.75 kWh
# The meter is read as early as the 7th, so 8 May is taken to follow May's reading, and June is the first month supplied.
# Its 3.2 kW is above the bills' 1.5, and rounds to 3 (7(2)).
expect:
  bills: [{contract_power: 3 kW}, {contract_power: 3 kW}]
