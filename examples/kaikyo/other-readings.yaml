title:
  ja: "平均価格、項目ごとの切り捨て、賦課金には利息なし"
  en: "The mean price, each line cut, and no interest on the surcharge"
terms: kaikyo
as_of: 2025-08-30
readings: {market_method: mean_price, total_rounding: each_line, interest_basis: without_surcharge}
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-07-11, event: invoiced, month: 2025-07, due: 2025-07-31}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: 9.09 円/kWh
  area_price: {2025-06-01: 8.66 円/kWh, 2025-07-01: 20.66 円/kWh}
  half_hour_usage: {2025-06-01: 0.25 kWh, 2025-07-01: 0.75 kWh}
  late_interest_rate: 14.6%
# Usage 12 × 22 + 36 × 8 = 552. Mean price (8.66 × 22 + 20.66 × 8) ÷ 30 = 11.86, so 1.2 × 552.
# Interest (total − 2196) × 14.6% × 30 ÷ 365, cut.
expect:
  bills:
    - month: 2025-07
      usage: 552 kWh
      market_adjustment: 662.4 円
      total: 21003 円  # 653 + 17492 + 662 + 2196
      late_interest: 225 円
