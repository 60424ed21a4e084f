title:
  ja: "通知した計量日で期間を区切る"
  en: "Notified metering days divide the periods"
terms: kaikyo
events:
  - {date: 2025-06-03, event: reading_day, metering_day: 2025-06-01}
  - {date: 2025-06-16, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-02, event: meter_read, metering_day: 2025-07-01}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: 0.75 kWh
# 15 of the 30 days of June. Basic 326.70 × 2 × 15 ÷ 30.
expect:
  bills:
    - month: 2025-07
      first_day: 2025-06-16
      last_day: 2025-06-30
      usage: 540 kWh
      basic_charge: 326.7 円
      total: 18508 円  # 326.7 + 17112.6 − 1080, cut to 16359, + 2149
  cites:
    last_day: ["9.1.2"]
