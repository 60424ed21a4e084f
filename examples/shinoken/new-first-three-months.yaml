title:
  ja: "九州での最初の3か月：値上げ、契約電流の増加、計量値の届く日"
  en: "Three months in Kyushu: a price rise, a larger current, and figures that come early or late"
terms: shinoken
events:
  - {date: 2024-07-10, event: reading_day}
  - {date: 2024-07-10, event: application_completed}
  - {date: 2024-07-10, event: supply_started, area: kyushu, current: 30 A}
  - {date: 2024-08-09, event: meter_read, usage: 350 kWh}
  - {date: 2024-08-17, event: contract_changed, current: 40 A, plan: B}
  - {date: 2024-09-08, event: meter_read, usage: 354 kWh}
  - {date: 2024-09-09, event: usage_received, month: 2024-09}
  - {date: 2024-09-15, event: usage_received, month: 2024-09}
  - {date: 2024-10-09, event: usage_received, month: 2024-10}
  - {date: 2024-10-10, event: meter_read, usage: 300 kWh}
inputs:
  basic_rate: {2024-04-01: 300 円, 2024-08-01: 320 円}
  tier1_rate: {2024-04-01: 20 円/kWh, 2024-08-01: 21 円/kWh}
  tier2_rate: {2024-04-01: 25 円/kWh, 2024-08-01: 27 円/kWh}
  tier3_rate: {2024-04-01: 30 円/kWh, 2024-08-01: 33 円/kWh}
  fuel_adjustment_rate: -1.87 円/kWh
  procurement_adjustment_rate: 1.20 円/kWh
# 11: supply may start on the day that the procedures are done. 33(1): a rise is not settled. 40: nothing was charged.
# 20(1): the debt arises on the reading day, unless the figures first come after it, as September's do.
# August keeps the prices of its first day (別表6): energy 120 × 20 + 180 × 25 + 50 × 30.
# September, 別表7: 8 days at 30 A and 22 at 40 A. 354 × 240 ÷ 1120 = 75.86, so 76 and 278 kWh. Over August's 31 days the
# widths are 31 and 46, then 85 and 128. Energy (31 + 85) × 21 + (45 + 128) × 27 + 65 × 33.
expect:
  contract: {term_end: 2025-07-09, settlement_applies: false, preparation_cost: null}
  bills:
    - obligation_day: 2024-08-09
      total: 10286 円  # 900 + 8400 − 654.5 + 420, cut to 9065, + 1221
    - obligation_day: 2024-09-09
      total: 11444 円  # 1194.66… + 9252 − 661.98 + 424.8, cut to 10209, + 1235
    - obligation_day: 2024-10-10
      total: 9506 円  # 1280 + 7380 − 561 + 360 + 1047
