title:
  ja: "入金と返金の桁が多すぎる"
  en: "A payment and a refund have too many digits"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 230 kWh}
  - {date: 2025-05-12, event: invoiced, month: 2025-05, due: 2025-06-09}
  - {date: 2025-05-20, event: paid, amount: 823100 円}
  - {date: 2025-05-30, event: refunded, amount: 8148690 円}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
expect:
  warns: ["payment_beyond_debts", "823,100", "refund_beyond_payments"]
