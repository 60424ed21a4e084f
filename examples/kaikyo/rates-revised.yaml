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
  half_hour_usage: 0.256 kWh
  non_fossil_rate: 0.30 円/kWh
# 0.256 × 48 × 30 = 368.64, so 369 kWh. The first 22 days measure 270.336, so 270. The last 8 measure 98.304, but take
# the other 99 (9(3)②). Energy 270 × 31.69 + 99 × 32.10. Non-fossil 369 × 0.30.
expect:
  bills:
    - month: 2025-07
      usage: 369 kWh
      energy_charge: 11734.2 円
      non_fossil_charge: 110.7 円
      total: 12902 円  # 326.7 + 11734.2 − 737.28 + 110.7, cut to 11434, + 1468
  cites:
    energy_charge: ["4.3", "9.3.2"]
