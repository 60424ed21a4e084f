title:
  ja: "入居後の2か月は協定した使用量で、その後は計量値で請求する"
  en: "Two bills after a move in go by agreed usage, and the next two by the meter"
terms: sanix
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-24, event: supply_started, area: chubu, current: 40 A}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-07-15, event: usage_agreed, month: 2025-07, usage: 150.7 kWh}
  - {date: 2025-08-07, event: meter_read}
  - {date: 2025-08-20, event: usage_agreed, month: 2025-08, usage: 300.4 kWh}
  - {date: 2025-09-08, event: meter_read}
  - {date: 2025-09-09, event: billing_possible, month: 2025-09}
  - {date: 2025-09-10, event: billing_possible, month: 2025-09}
  - {date: 2025-10-08, event: meter_read}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0.25 kWh
# Basic 152.24 × 4 = 608.96, and 15 ÷ 30 of that in July (16.1.1). Usage is rounded half up (4.3), but half hours are not,
# so energy is 150.7 × 23.18 = 3493.226 and 300.4 × 23.18 = 6963.272, each rounded half up (別表2.2).
# Each debt arises with its own month's agreement or last billing_possible, or else on the reading day (17.1).
expect:
  contract: {migration_day: null}  # no former plan (附則2)
  bills:
    - {usage: 151 kWh, energy_charge: 3493.23 円, total: 4397 円, obligation_day: 2025-07-15}  # 3797 + 600
    - {usage: 300 kWh, energy_charge: 6963.27 円, total: 8766 円, obligation_day: 2025-08-20}  # 7572 + 1194
    - {usage: 384 kWh, energy_charge: 8901.12 円, total: 11038 円, obligation_day: 2025-09-10}  # 9510 + 1528
    - {usage: 360 kWh, energy_charge: 8344.8 円, total: 10385 円, obligation_day: 2025-10-08}  # 8953 + 1432
