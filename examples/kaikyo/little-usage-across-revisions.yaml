title:
  ja: "どの区間にも、残りを超える使用量は割り当てない"
  en: "No part takes more usage than is left"
terms: kaikyo
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-09, event: meter_read}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: {2025-06-09: 0.0011 kWh, 2025-06-29: 0 kWh}
  non_fossil_rate: {2025-06-09: 1 円/kWh, 2025-06-19: 2 円/kWh, 2025-06-29: 5 円/kWh}
# The first two parts measure 0.528 kWh each and round to 1, but only 1 kWh was used. It goes to the first, at 1 yen.
expect:
  bills: [{usage: 1 kWh, non_fossil_charge: 1 円}]
