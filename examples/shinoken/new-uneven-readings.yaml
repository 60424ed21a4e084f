title:
  ja: "検針の間隔が不ぞろいでも、別の解釈のもとで日割りしない場合"
  en: "Uneven reading days that are not prorated, even under the other readings"
terms: shinoken
readings: {five_day_test: five_or_more, surcharge_start: may_bill}
events:
  - {date: 2024-03-02, event: reading_day}
  - {date: 2024-03-11, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2024-04-07, event: meter_read, usage: 100 kWh}
  - {date: 2024-05-02, event: meter_read, usage: 100 kWh}
  - {date: 2024-05-20, event: renewal_declined}
inputs:
  basic_rate: 300 円
  tier1_rate: 20 円/kWh
  tier2_rate: 25 円/kWh
  tier3_rate: 30 円/kWh
  fuel_adjustment_rate: 0 円/kWh
  procurement_adjustment_rate: 0 円/kWh
# 19(1)(イ): the first bill's 27 days are only 4 short of March's 31, though its reading period has 36. The next is 5 short
# of April's 30, but is neither a first nor a last bill. 別表1(2): April still has the rate of 2023.
expect:
  bills:
    - total: 3040 円  # 900 + 100 × 20 + 100 × 1.40
    - total: 3249 円  # 900 + 100 × 20 + 100 × 3.49
