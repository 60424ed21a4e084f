title:
  ja: "100分の1の燃料費調整単価は、そのまま計算して警告する"
  en: "A fuel rate a hundredth of its size is billed as given, with a warning"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 230 kWh}
inputs:
  fuel_adjustment_rate: -0.0619 円/kWh
# 885.72 + 230 × (34.15 − 0.0619) = 8725.983, cut to 8725, + 915.
expect:
  bills: [{total: 9640 円}]
  warns: [rate_too_small]
