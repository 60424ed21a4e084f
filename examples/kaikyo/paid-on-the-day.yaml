title:
  ja: "期日に支払えば、利息は付かず、利率も要らない"
  en: "Paid on the due day, a bill bears no interest and needs no rate"
terms: kaikyo
as_of: 2025-09-01
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-07-11, event: invoiced, month: 2025-07, due: 2025-07-31}
  - {date: 2025-07-31, event: paid, amount: 37016 円}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: 0.75 kWh
expect:
  contract:
    balance: 0 円
  bills:
    - month: 2025-07
      total: 37016 円  # 653.4 + 34225.2 − 2160, cut to 32718, + 4298
      unpaid: 0 円
      late_interest: 0 円
