title:
  ja: "非化石証書費の単価は、改定まで 0"
  en: "The non-fossil rate is 0 until its revision"
terms: kaikyo
events:
  - {date: 2026-03-17, event: reading_day}
  - {date: 2026-03-17, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2026-04-16, event: meter_read}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: 0.75 kWh
  non_fossil_rate: {2026-04-01: 0.50 円/kWh}
# 15 days × 36 kWh × 0.50.
expect:
  bills: [{non_fossil_charge: 270 円}]
  cites: {non_fossil_charge: ["4.1.注2"]}
  warns: []
