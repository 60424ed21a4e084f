terms: payments-and-debts.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started}
  - {date: 2025-05-09, event: meter_read}
  - {date: 2025-05-20, event: repair_charged, amount: 1000}
  - {date: 2025-06-01, event: received, amount: 4000}
  - {date: 2025-06-17, event: received, amount: 2000}
expect:
  bills: [{outstanding: 1000 円, interest: 20 円}]
