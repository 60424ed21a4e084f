title:
  ja: "合意した単価は、約款の単価に代わる"
  en: "Prices agreed for this contract replace the terms' own"
terms: kaikyo
as_of: 2025-08-10
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting, agreed_basic_rate: 300 円/kW, agreed_procurement_rate: 12 円/kWh, agreed_operating_rate: 5 円/kWh, agreed_reference_price: 10 円/kWh, agreed_non_fossil_rate: 0.5 円/kWh}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-07-11, event: invoiced, month: 2025-07, due: 2025-07-31}
  - {date: 2025-08-01, event: contract_changed, agreed_interest_rate: 3.65%}
  - {date: 2025-08-02, event: contract_changed, agreed_interest_rate: 5%}
inputs:
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: 0.75 kWh
# Energy 1080 × (12 + 9.09 + 5). Market 1080 × (8.66 − 10). Interest total × 3.65% × 10 ÷ 365, cut.
# That is the rate agreed for 1 August, the first day overdue (6(1), 20).
expect:
  bills:
    - month: 2025-07
      basic_charge: 600 円
      energy_charge: 28177.2 円
      market_adjustment: -1447.2 円
      non_fossil_charge: 540 円
      total: 32168 円  # 600 + 28177.2 − 1447.2 + 540, cut to 27870, + 4298
      late_interest: 32 円
  cites:
    total: ["20"]
    late_interest: ["20"]
