title:
  ja: "改定後の単価を、1か月分しか入れていない"
  en: "A revised rate is given for one month only"
terms: kaikyo
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-08-08, event: meter_read}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: 0.75 kWh
  non_fossil_rate: {2025-07: 0.50 円/kWh}
expect:
  warns: ["revised_rate_lapses", "2025-08"]
