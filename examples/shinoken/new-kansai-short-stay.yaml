title:
  ja: "関西での2か月：値上げの直前に入居し、1か月留守にして、退去する"
  en: "Two months in Kansai: in just before a price rise, a month away, and out"
terms: shinoken
events:
  - {date: 2024-05-10, event: reading_day}
  - {date: 2024-05-23, event: supply_started, area: kansai}
  - {date: 2024-06-10, event: meter_read, usage: 250 kWh}
  - {date: 2024-07-10, event: meter_read, usage: 4 kWh}
  - {date: 2024-07-23, event: supply_ended}
  - {date: 2024-07-23, event: meter_checked, usage: 250 kWh}
  - {date: 2024-08-09, event: reading_day}
inputs:
  monthly_minimum: {2024-04-01: 500 円, 2024-06-01: 520 円}
  tier1_rate: {2024-04-01: 20 円/kWh, 2024-06-01: 21 円/kWh}
  tier2_rate: {2024-04-01: 25 円/kWh, 2024-06-01: 27 円/kWh}
  tier3_rate: {2024-04-01: 30 円/kWh, 2024-06-01: 33 円/kWh}
  fuel_adjustment_rate: -1.87 円/kWh
  procurement_adjustment_rate: 1.20 円/kWh
  minimum_fuel_adjustment: -28.05 円
# June, 19(2)(ニ): 18 of May's 31 days, at the prices of the first day. The widths 8.71, 60.97 and 104.52 round to 9, 61
# and 105. Energy 61 × 20 + 105 × 25 + 75 × 30. Fuel −28.05 × 18 ÷ 31 − 241 × 1.87.
# July: 4 kWh is within the block, so the fuel adjustment is the block's alone (別表3).
# August: 13 of July's 31 days. 6.29, 44.03 and 75.48 round to 6, 44 and 75. Energy 44 × 21 + 75 × 27 + 125 × 33.
expect:
  bills:
    - energy_charge: 6095 円
      total: 7090 円  # 290.32… + 6095 − 466.95… + 300, cut to 6218, + 872
    - fuel_adjustment: -28.05 円
      total: 509 円  # 520 − 28.05 + 4.8, cut to 496, + 13
    - energy_charge: 7074 円
      total: 7996 円  # 218.06… + 7074 − 468.04… + 300, cut to 7124, + 872
