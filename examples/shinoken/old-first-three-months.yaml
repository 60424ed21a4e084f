title:
  ja: "九州での最初の3か月：値上げ、契約電流の増加、計量値の届く日"
  en: "Three months in Kyushu: a price rise, a larger current, and figures that come early or late"
terms: shinoken
events:
  - {date: 2022-07-10, event: reading_day}
  - {date: 2022-07-10, event: application_completed}
  - {date: 2022-07-10, event: supply_started, area: kyushu, current: 30 A}
  - {date: 2022-08-09, event: meter_read, usage: 350 kWh}
  - {date: 2022-08-17, event: contract_changed, current: 40 A, plan: B}
  - {date: 2022-09-08, event: meter_read, usage: 352 kWh}
  - {date: 2022-09-09, event: usage_received, month: 2022-09}
  - {date: 2022-09-15, event: usage_received, month: 2022-09}
  - {date: 2022-09-20, event: meter_checked, usage: 100 kWh}
  - {date: 2022-10-09, event: usage_received, month: 2022-10}
  - {date: 2022-10-10, event: meter_read, usage: 200 kWh}
inputs:
  basic_rate: {2022-04-01: 300 円, 2022-08-01: 320 円}
  tier1_rate: {2022-04-01: 20 円/kWh, 2022-08-01: 21 円/kWh}
  tier2_rate: {2022-04-01: 25 円/kWh, 2022-08-01: 27 円/kWh}
  tier3_rate: {2022-04-01: 30 円/kWh, 2022-08-01: 33 円/kWh}
  fuel_adjustment_rate: -1.87 円/kWh
# 11: supply may start on the day that the procedures are done. 33(1): a rise is not settled. 40: nothing was charged.
# 20(1): the debt arises on the reading day, unless the figures first come after it, as September's do.
# August keeps the prices of its first day (別表4): energy 120 × 20 + 180 × 25 + 50 × 30.
# September, 別表6(1): 8 days at 30 A and 22 at 40 A, of 30. 352 × 240 ÷ 1120 = 75.43, so 75 and 277 kWh. The widths are
# 32 and 48, then 88 and 132. Energy (32 + 88) × 21 + (43 + 132) × 27 + 57 × 33. The check of 20 September splits nothing.
expect:
  contract: {term_end: 2023-07-09, settlement_applies: false, preparation_cost: null}
  bills:
    - obligation_day: 2022-08-09
      total: 9852 円  # 900 + 8400 − 654.5, cut to 8645, + 1207
    - obligation_day: 2022-09-09
      total: 10876 円  # 1194.66… + 9126 − 658.24, cut to 9662, + 1214
    - obligation_day: 2022-10-10
      total: 9134 円  # 1280 + 7380 − 561 + 1035
