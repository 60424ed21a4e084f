title:
  ja: "工事費に先に充当され、返金で料金の一部が再び延滞になる"
  en: "Works are paid first, and a refund makes part of the bill late again"
terms: kaikyo
as_of: 2025-08-31
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-06-09, event: construction_charged, amount: 30000 円}
  - {date: 2025-07-11, event: invoiced, month: 2025-07, due: 2025-07-31}
  - {date: 2025-07-31, event: paid, amount: 57016 円}
  - {date: 2025-08-10, event: paid, amount: 10000 円}
  - {date: 2025-08-21, event: refunded, amount: 5000 円}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: 0.75 kWh
  late_interest_rate: 14.6%
# The July bill is 653.4 + 34225.2 − 2160, cut to 32718, + 4298 = 37016.
# 10000 is 10 days late, and the 5000 given back is 10 days late at as_of: 150000 × 14.6% ÷ 365 = 60.
expect:
  contract: {balance: 5000 円}
  bills: [{unpaid: 5000 円, late_interest: 60 円}]
  warns: []
