title:
  ja: "項目ごとに切り捨てると、半分を超える端数も切り捨てる"
  en: "Where each line is cut, a fraction over a half goes too"
terms: kaikyo
readings: {total_rounding: each_line}
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-09, event: meter_read}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 11.66 円/kWh
  half_hour_usage: 0.29 kWh
  non_fossil_rate: 0.55 円/kWh
# 0.29 × 48 × 30 = 417.6, so 418 kWh; 0.58 kW is 1 kW. By 4(1): basic 326.70, energy 418 × 31.69 = 13246.42,
# market 417.6 × (11.66 − 10.66) = 417.6, non-fossil 418 × 0.55 = 229.9, surcharge 418 × 3.98 = 1663.64.
expect:
  bills:
    - usage: 418 kWh
      total: 15881 円  # 326 + 13246 + 417 + 229 + 1663
