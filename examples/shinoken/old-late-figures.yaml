title:
  ja: "遅れた計量値が届いた日に支払義務が生じ、一部が入金される"
  en: "The debt arises when late figures come, and part of it is paid"
terms: shinoken
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2022-07-10, event: reading_day}
  - {date: 2022-08-08, event: meter_read, usage: 310 kWh}
  - {date: 2022-08-10, event: usage_received, month: 2022-08}
  - {date: 2022-08-12, event: invoiced, month: 2022-08, due: 2022-08-31}
  - {date: 2022-08-30, event: paid, amount: 10000 円}
inputs:
  basic_rate: 311.75 円
  tier1_rate: 29.80 円/kWh
  tier2_rate: 36.40 円/kWh
  tier3_rate: 40.49 円/kWh
  fuel_adjustment_rate: -1.87 円/kWh
expect:
  contract:
    settlement_applies: null  # 33(1): nothing has ended or changed
    balance: 1957 円
  bills:
    - month: 2022-08
      total: 11957 円  # 935.25 + 10532.9 − 579.7, cut to 10888, + 1069
      obligation_day: 2022-08-10
      due_day: 2022-08-31
      unpaid: 1957 円
  cites:
    obligation_day: ["20.1.ロ"]
