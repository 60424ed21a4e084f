title:
  ja: "マイナスの請求は、請求した日に前の請求へ充当される"
  en: "A bill below zero pays an earlier one on the day it is invoiced"
terms: kaikyo
as_of: 2025-08-30
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-07-11, event: invoiced, month: 2025-07, due: 2025-07-31}
  - {date: 2025-08-08, event: meter_read}
  - {date: 2025-08-10, event: invoiced, month: 2025-08, due: 2025-08-31}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: {2025-06-09: 12.70 円/kWh, 2025-07-09: -27.4084 円/kWh}
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: 0.75 kWh
  late_interest_rate: 14.6%
# The July bill is 653.4 + 34225.2 − 2160, cut to 32718, + 4298 = 37016.
# August is 653.4 + 1080 × (−27.4084 + 9.09 + 9.9 − 2) = −10598.472, cut to −10598, + 4298 = −6300.
# (6300 × 10 + 30716 × 30) × 14.6% ÷ 365 = 393.79.
expect:
  contract: {balance: 30716 円}
  bills: [{unpaid: 30716 円, late_interest: 393 円}, {total: -6300 円, unpaid: 0 円, late_interest: 0 円}]
