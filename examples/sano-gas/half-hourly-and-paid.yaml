title:
  ja: "30分値の合計が使用量になり、停止は影響せず、一部が入金される"
  en: "Half hours add up to the usage, a suspension changes nothing, and part is paid"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-15, event: supply_suspended, ground: supply_or_safety}
  - {date: 2025-04-16, event: supply_resumed}
  - {date: 2025-05-09, event: meter_read}
  - {date: 2025-05-12, event: invoiced, month: 2025-05, due: 2025-05-31}
  - {date: 2025-05-30, event: paid, amount: 5000 円}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
  half_hour_usage: 0.125 kWh
# 0.125 × 48 × 31 = 186 kWh.
expect:
  contract:
    balance: 1826 円
  bills:
    - month: 2025-05
      usage: 186 kWh
      total: 6826 円  # 885.72 + 6351.9 − 1151.34, cut to 6086, + 740
      due_day: 2025-05-31
      unpaid: 1826 円
  cites:
    usage: ["8"]
    unpaid: ["13"]
