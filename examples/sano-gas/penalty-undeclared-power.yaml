title:
  ja: "10日間の無届けの負荷を、賦課金を除いて比べる"
  en: "An undeclared load for 10 days, with the surcharge left out of the comparison"
terms: sano-gas
readings: {avoided_basis: without_surcharge}
events:
  - {date: 2024-02-09, event: supply_started, plan: power, power: 3 kW}
  - {date: 2025-04-09, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 400 kWh}
  - {date: 2025-05-09, event: misuse_found, ground: unregistered_load, since: 2025-04-29, power: 6 kW, unmetered: 2 kWh/day}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
# Again: 990.70 × (3 × 20 + 6 × 10) ÷ 30 + 420 × (25.92 − 6.19), cut to 12249, against 10864.
expect:
  contract:
    avoided_amount: 1385 円
    penalty: 4155 円
  bills:
    - month: 2025-05
      total: 12456 円  # 2972.1 + 10368 − 2476, cut to 10864, + 1592
