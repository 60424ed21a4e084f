title:
  ja: "区間ごとの使用量を丸め、最後の区間が残りを受ける"
  en: "Each part's usage is rounded, and the last takes the rest"
terms: kaikyo
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-09, event: meter_read}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: {2025-04-01: 9.09 円/kWh, 2025-07-01: 9.50 円/kWh}
  area_price: 8.66 円/kWh
  half_hour_usage: 0.255 kWh
  non_fossil_rate: 0.30 円/kWh
# 0.255 × 48 × 22 = 269.28, so 269 of 367 kWh, and 98 after. Energy 269 × 31.69 + 98 × 32.10.
# Non-fossil 367 × 0.30.
expect:
  bills:
    - month: 2025-07
      usage: 367 kWh
      energy_charge: 11670.41 円
      non_fossil_charge: 110.1 円
      total: 12832 円  # 326.7 + 11670.41 − 734.4 + 110.1, cut to 11372, + 1460
  cites:
    energy_charge: ["4.3", "9.3.2"]
