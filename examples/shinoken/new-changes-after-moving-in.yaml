title:
  ja: "入居後の2か月に1回ずつ契約電流を上げる"
  en: "The current is raised in each of the first two months"
terms: shinoken
events:
  - {date: 2024-07-10, event: reading_day}
  - {date: 2024-07-13, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2024-07-23, event: contract_changed, current: 40 A}
  - {date: 2024-08-09, event: meter_checked, usage: 100 kWh}
  - {date: 2024-08-09, event: meter_read}
  - {date: 2024-08-19, event: contract_changed, current: 50 A}
  - {date: 2024-09-08, event: meter_read, usage: 300 kWh}
inputs:
  basic_rate: 300 円
  tier1_rate: 20 円/kWh
  tier2_rate: 25 円/kWh
  tier3_rate: 30 円/kWh
  fuel_adjustment_rate: 0 円/kWh
  procurement_adjustment_rate: 0 円/kWh
# August's 27 days do not meet 19(1)(イ), so 別表7(1) divides by the reading period's 30: (900 × 10 + 1200 × 17) ÷ 30.
# Its usage splits as 31 and 69 kWh, with first tiers of 39 and 66. Energy (31 + 66) × 20 + 3 × 25.
# The check that closes August is no part of September, whose 300 kWh split as 86 and 214. The widths are 39 and 58, then
# 77 and 116. Energy (39 + 77) × 20 + (47 + 116) × 25 + 21 × 30.
expect:
  bills:
    - basic_charge: 980 円
      total: 3344 円  # 980 + 2015 + 349
    - basic_charge: 1400 円  # (1200 × 10 + 1500 × 20) ÷ 30
      total: 9472 円  # 1400 + 7025 + 1047
