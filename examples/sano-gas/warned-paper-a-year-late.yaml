title:
  ja: "終了の1年後の書面は、請求して警告する"
  en: "A paper dated a year after the end is billed, with a warning"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 230 kWh}
  - {date: 2025-05-09, event: supply_ended}
  - {date: 2026-05-20, event: paper_issued, documents: 1}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
# 885.72 + 230 × (34.15 − 6.19), cut to 7316, + 915 + 132.
expect:
  bills: [{total: 8363 円}]
  warns: [paper_long_after_the_end]
