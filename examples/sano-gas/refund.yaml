title:
  ja: "返金した分は、入金から除く"
  en: "Money given back is no longer paid"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 230 kWh}
  - {date: 2025-05-12, event: invoiced, month: 2025-05, due: 2025-06-09}
  - {date: 2025-05-20, event: paid, amount: 10000 円}
  - {date: 2025-05-30, event: refunded, amount: 2000 円}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
# The bill is 885.72 + 230 × (34.15 − 6.19), cut to 7316, + 915 = 8231. 8231 − (10000 − 2000) = 231.
expect:
  contract: {balance: 231 円}
  bills: [{total: 8231 円, unpaid: 231 円}]
  warns: []
