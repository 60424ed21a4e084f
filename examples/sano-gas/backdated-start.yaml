title:
  ja: "契約前の使用により、開始日が3月にさかのぼる"
  en: "Use before the contract takes the start back into March"
terms: sano-gas
events:
  - {date: 2025-03-10, event: reading_day}
  - {date: 2025-04-02, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-02, event: earlier_use_confirmed, since: 2025-03-25}
  - {date: 2025-04-08, event: meter_read, usage: 100 kWh}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
# Basic 885.72 × 14 ÷ 29. The first term ended on 31 March 2025, and has renewed.
expect:
  contract:
    start_day: 2025-03-25
    term_end: 2026-03-31
  bills:
    - month: 2025-04
      first_day: 2025-03-25
      basic_charge: 427.5889… 円
      total: 3572 円  # 427.5889… + 3415 − 619, cut to 3223, + 349
  cites:
    first_day: ["7"]
    term_end: ["3.3", "7"]
