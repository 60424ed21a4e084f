title:
  ja: "工事費の不足額は、期日の遅い料金より先に充当される"
  en: "A shortfall on works falls due on its day, ahead of a later bill"
terms: kaikyo
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-06-09, event: construction_charged, amount: 30000 円}
  - {date: 2025-07-01, event: construction_settled, amount: 1200 円}
  - {date: 2025-07-11, event: invoiced, month: 2025-07, due: 2025-07-31}
  - {date: 2025-07-20, event: paid, amount: 40000 円}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: 0.75 kWh
# The July bill is 653.4 + 34225.2 − 2160, cut to 32718, + 4298 = 37016. 37016 − (40000 − 31200).
expect:
  contract: {balance: 28216 円}
  bills: [{unpaid: 28216 円}]
