title:
  ja: "12月30日は銀行の営業日なので期日は動かず、入金は過払いになる"
  en: "30 December is a bank day, so the due day stands; too much is paid"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-11-07, event: reading_day}
  - {date: 2025-12-07, event: meter_read}
  - {date: 2025-12-09, event: billing_possible, month: 2025-12}
  - {date: 2025-12-10, event: invoiced, month: 2025-12, due: 2025-12-30}
  - {date: 2025-12-20, event: paid, amount: 11000 円}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0.25 kWh
# 11000 − 10233.
expect:
  contract:
    balance: -767 円
    overpayment: 767 円
  bills:
    - month: 2025-12
      total: 10233 円  # 456.72 + 8344.8, cut to 8801, + 1432
      obligation_day: 2025-12-09
      due_day: 2025-12-30
      unpaid: 0 円
  cites:
    overpayment: ["17.5"]
