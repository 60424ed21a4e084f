title:
  ja: "2月に申し出れば、その夏も減免される"
  en: "Applied in February, relief covers that summer"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-02-03, event: relief_applied, ratio: 40%}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-07-09, event: meter_read}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0.25 kWh
# 1432, less 1432 × 40% cut to 572.
expect:
  bills:
    - month: 2025-07
      renewable_surcharge: 860 円
