title:
  ja: "期日の早い賠償金に先に充当され、料金が延滞になる"
  en: "Damages that fall due first are paid first, so the bill is late"
terms: kaikyo
as_of: 2025-08-31
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-07-01, event: equipment_damaged, repair_cost: 5000 円, due: 2025-07-20}
  - {date: 2025-07-11, event: invoiced, month: 2025-07, due: 2025-07-31}
  - {date: 2025-07-25, event: paid, amount: 37016 円}
  - {date: 2025-08-20, event: paid, amount: 5000 円}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: 0.75 kWh
  late_interest_rate: 14.6%
# The bill is 653.4 + 34225.2 − 2160, cut to 32718, + 4298 = 37016. 5000 × 20 days × 14.6% ÷ 365 = 40.
# The 32016 that is paid six days early earns nothing back (6(1)).
expect:
  contract: {balance: 0 円}
  bills: [{unpaid: 0 円, late_interest: 40 円}]
  warns: []
