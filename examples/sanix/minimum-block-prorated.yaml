title:
  ja: "四国の最低 11 kWh は、入居のときに日割りする"
  en: "Shikoku's 11 kWh block is prorated on a move in"
terms: sanix
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-24, event: supply_started, area: shikoku}
  - {date: 2025-07-09, event: meter_read}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0.25 kWh
# 15 of 30 days: the block is 5.5 kWh, rounded to 6. Surcharge 3.98 × (5.5 + 180 − 6), cut.
expect:
  bills:
    - month: 2025-07
      usage: 180 kWh
      basic_charge: 76.12 円
      renewable_surcharge: 714 円
      total: 4962 円  # 76.12 + 4172.4, cut to 4248, + 714
  cites:
    renewable_surcharge: ["16.1.4", "別表2.3.3.イ"]
