title:
  ja: "どの単価も100倍ずれている"
  en: "Every rate is a hundred times out"
terms: kaikyo
as_of: 2025-08-31
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting, agreed_operating_rate: 990, agreed_reference_price: 1066}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-07-11, event: invoiced, month: 2025-07, due: 2025-07-31}
inputs:
  basic_rate: 32670
  procurement_rate: 1270
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: 0.75 kWh
  non_fossil_rate: 50
  late_interest_rate: 0.146%
expect:
  warns: ["basic_rate is 32,670", "procurement_rate is 1,270", "agreed_operating_rate is 990", "agreed_reference_price is 1,066", "non_fossil_rate is 50", "interest_rate is 0.146%"]
