title:
  ja: "6.5 kVA は 7 kVA とし、項目ごとに切り捨てる"
  en: "6.5 kVA counts as 7, and each line is cut"
terms: sanix
readings: {total_rounding: each_line}
events:
  - {date: 2024-02-09, event: supply_started, area: kyushu, capacity: 6.5 kVA}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-07-09, event: meter_read}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0.25 kWh
# Basic 152.24 × 7. Energy 360 × (16.21 + 6.97).
expect:
  bills:
    - month: 2025-07
      basic_charge: 1065.68 円
      energy_charge: 8344.8 円
      total: 10841 円  # 1065 + 8344 + 1432
  cites:
    basic_charge: ["4.2"]
