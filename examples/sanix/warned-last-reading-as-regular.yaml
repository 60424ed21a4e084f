title:
  ja: "終了日の検針を、定例の検針として入れた"
  en: "The reading on the end day is given as a regular one"
terms: sanix
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-24, event: meter_read}
  - {date: 2025-06-24, event: supply_ended}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0.25 kWh
expect:
  bills: [{last_day: 2025-06-23}]
  warns: [last_reading_as_regular]
