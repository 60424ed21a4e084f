title:
  ja: "請求額を超える過払いは次の債務に充当し、債務はどれも1円単位"
  en: "An excess that is more than the charge pays the next debt, and each debt is whole yen"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-05-20, event: construction_charged, amount: 1000 円}
  - {date: 2025-06-01, event: construction_settled, amount: 500 円}
  - {date: 2025-06-05, event: construction_settled, amount: -1200 円}
  - {date: 2025-06-10, event: equipment_damaged, repair_cost: 100.6 円, due: 2025-07-10}
  - {date: 2025-06-11, event: equipment_damaged, repair_cost: 200.6 円, due: 2025-07-10}
  - {date: 2025-07-11, event: invoiced, month: 2025-07, due: 2025-07-31}
  - {date: 2025-07-25, event: paid, amount: 10000 円}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0.25 kWh
# The bill is 456.72 + 360 × 23.18, cut to 8801, + 1432 = 10233.
# Ahead of it: works 1000 + 500 − 1200 = 300, and damages 100 + 200. 10233 − (10000 − 600) = 833.
expect:
  contract: {construction_cost: 300 円, balance: 833 円}
  bills: [{unpaid: 833 円}]
  warns: []
