title: A move in, a change of current and a coupon
terms: terms.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-20, event: supply_started, current: 30 A}
  - {date: 2025-05-09, event: meter_read, usage: 230 kWh}
  - {date: 2025-05-19, event: contract_changed, current: 40 A}
  - {date: 2025-05-20, event: クーポン, 金額: 500}
  - {date: 2025-06-09, event: meter_read, usage: 320}
inputs:
  fuel_rate: {file: rates.csv}
expect:
  # 900 × 19/31 + 3606 + 3971 − 1423.70 = 6704.91…; 900 × 10/31 + 1200 × 21/31 + 10907 − 2044.80 − 500 = 9465.42…
  bills:
    - {month: 2025-05, basic: 551.61… 円, discount: null, total: 6704 円}
    - {month: 2025-06, total: 9465 円}
  contract: {coupons: 500 円}
  cites: {total: ["2.1", "2.2"]}
