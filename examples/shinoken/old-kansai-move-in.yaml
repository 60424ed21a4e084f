title:
  ja: "関西で値上げの直前に入居すると、初日の単価で日割りする"
  en: "Moving in just before a price rise in Kansai: prorated at the prices of the first day"
terms: shinoken
events:
  - {date: 2022-05-10, event: reading_day}
  - {date: 2022-05-23, event: supply_started, area: kansai}
  - {date: 2022-06-10, event: meter_read, usage: 250 kWh}
inputs:
  monthly_minimum: {2022-04-01: 500 円, 2022-06-01: 520 円}
  tier1_rate: {2022-04-01: 20 円/kWh, 2022-06-01: 21 円/kWh}
  tier2_rate: {2022-04-01: 25 円/kWh, 2022-06-01: 27 円/kWh}
  tier3_rate: {2022-04-01: 30 円/kWh, 2022-06-01: 33 円/kWh}
  fuel_adjustment_rate: -1.87 円/kWh
  minimum_fuel_adjustment: -28.05 円
# 別表6(1): 18 of 31 days. The widths 8.71, 60.97 and 104.52 round to 9, 61 and 105. Energy 61 × 20 + 105 × 25 + 75 × 30.
# Fuel −28.05 × 18 ÷ 31 − 241 × 1.87. Surcharge (15 × 18 ÷ 31 + 241) × 3.45.
expect:
  bills:
    - energy_charge: 6095 円
      total: 6779 円  # 290.32… + 6095 − 466.95…, cut to 5918, + 861
