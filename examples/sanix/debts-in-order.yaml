title:
  ja: "入金は期日の順に充当し、債務ごとに1円未満を切り捨てる"
  en: "Payments go to every debt by its due day, each cut to the yen"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-05-20, event: construction_charged, amount: 30000.5 円}
  - {date: 2025-06-01, event: construction_settled, amount: -2000 円}
  - {date: 2025-06-05, event: construction_settled, amount: 500 円, due: 2025-08-20}
  - {date: 2025-06-10, event: equipment_damaged, repair_cost: 4000.9 円, due: 2025-07-10}
  - {date: 2025-06-11, event: equipment_damaged, repair_cost: 700 円}
  - {date: 2025-07-01, event: misuse_found, ground: tampering, avoided: 1000.20 円, due: 2025-07-31}
  - {date: 2025-07-11, event: invoiced, month: 2025-07, due: 2025-07-31}
  - {date: 2025-07-25, event: paid, amount: 40000 円}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0.25 kWh
# The bill is 456.72 + 360 × 23.18, cut to 8801, + 1432 = 10233.
# Ahead of it: works 28000, damages 4000, and the penalty 3000, due the same day but older. 10233 − (40000 − 35000) = 5233.
# The true-up of 500 is due later. The 700 has no due day, so is no debt yet.
expect:
  contract: {construction_cost: 28500 円, damages: 4700 円, penalty: 3000 円, balance: 5733 円}
  bills: [{unpaid: 5233 円}]
  cites: {penalty: ["4.4"], due_day: ["17.4"], unpaid: ["18.5"]}
  warns: []
