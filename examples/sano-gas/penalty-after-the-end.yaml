title:
  ja: "終了後に判明した不正使用は終了日までとし、違約金は期日に債務となる"
  en: "Misuse found after the end stopped with the contract, and its penalty is a debt once due"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 230 kWh}
  - {date: 2025-05-09, event: supply_ended}
  - {date: 2025-05-12, event: invoiced, month: 2025-05, due: 2025-06-09}
  - {date: 2025-05-20, event: misuse_found, ground: tampering, since: 2025-04-29, unmetered: 2 kWh/day, due: 2025-06-01}
  - {date: 2025-06-05, event: paid, amount: 5000 円}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
# The bill is 885.72 + 230 × (34.15 − 6.19), cut to 7316, + 915 = 8231.
# 10 days × 2 kWh make it 885.72 + 250 × 27.96, cut to 7875, + 995 = 8870. 3 × 639 is due first: 8231 − (5000 − 1917).
expect:
  contract: {avoided_amount: 639 円, penalty: 1917 円, balance: 5148 円}
  bills: [{unpaid: 5148 円}]
