title:
  ja: "4月の検針の翌日に申し出ると、減免は翌年の5月分から"
  en: "Applied a day after the April reading, relief waits for the next May bill"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-09, event: relief_applied, ratio: 80%}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2026-06-09, event: reading_day}
  - {date: 2026-07-09, event: meter_read}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0.25 kWh
# 360 × 3.98 = 1432. Next year 360 × 4.18 = 1504, less 1504 × 80% cut to 1203.
expect:
  bills:
    - month: 2025-07
      renewable_surcharge: 1432 円
    - month: 2026-07
      renewable_surcharge: 301 円
  cites:
    renewable_surcharge: ["別表2.3.3.ロ"]
  warns: ["unbilled_days"]  # the months between are left out on purpose
