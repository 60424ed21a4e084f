title:
  ja: "遅れた計量値が届いた日に支払義務が生じ、一部が入金される"
  en: "The debt arises when late figures come, and part of it is paid"
terms: shinoken
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2024-07-10, event: reading_day}
  - {date: 2024-08-08, event: meter_read, usage: 310 kWh}
  - {date: 2024-08-10, event: usage_received, month: 2024-08}
  - {date: 2024-08-12, event: invoiced, month: 2024-08, due: 2024-08-31}
  - {date: 2024-08-30, event: paid, amount: 10000 円}
inputs:
  basic_rate: 311.75 円
  tier1_rate: 29.80 円/kWh
  tier2_rate: 36.40 円/kWh
  tier3_rate: 40.49 円/kWh
  fuel_adjustment_rate: -1.87 円/kWh
  procurement_adjustment_rate: 1.20 円/kWh
expect:
  contract:
    settlement_applies: null  # 33(1): nothing has ended or changed
    balance: 2341 円
  bills:
    - month: 2024-08
      total: 12341 円  # 935.25 + 10532.9 − 579.7 + 372, cut to 11260, + 1081
      obligation_day: 2024-08-10
      due_day: 2024-08-31
      unpaid: 2341 円
  cites:
    obligation_day: ["20.1.ロ"]
