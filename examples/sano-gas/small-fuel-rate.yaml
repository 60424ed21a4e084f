title:
  ja: "数銭の燃料費調整単価でも、警告は出ない"
  en: "A fuel rate of a few whole sen gets no warning"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 230 kWh}
inputs:
  fuel_adjustment_rate: -0.06 円/kWh
# 885.72 + 230 × (34.15 − 0.06) = 8726.42, cut to 8726, + 915.
expect:
  bills: [{total: 9641 円}]
  warns: []
