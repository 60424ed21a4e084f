title:
  ja: "終了日の検針を、定例の検針として入れた"
  en: "The reading on the end day is given as a regular one"
terms: kaikyo
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-06-24, event: meter_read}
  - {date: 2025-06-24, event: supply_ended}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: 0.75 kWh
expect:
  bills: [{last_day: 2025-06-23}]
  warns: [last_reading_as_regular]
