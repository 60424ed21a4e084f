title:
  ja: "終了日以降に郵送した書面は、最後の請求に載せる"
  en: "Papers posted on or after the end day go on the last bill"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-03-10, event: reading_day}
  - {date: 2025-04-08, event: meter_read, usage: 230 kWh}
  - {date: 2025-04-08, event: paper_issued, documents: 1}
  - {date: 2025-05-09, event: meter_read, usage: 230 kWh}
  - {date: 2025-06-09, event: meter_read, usage: 230 kWh}
  - {date: 2025-06-09, event: supply_ended}
  - {date: 2025-06-09, event: paper_issued, documents: 1}
  - {date: 2025-07-20, event: paper_issued, documents: 2}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
# The bill is 885.72 + 230 × (34.15 − 6.19), cut to 7316, + 915 = 8231. 3 × 132 = 396.
# 10: the paper of 8 April is on the first day of the May bill. April has the earlier year's surcharge: 7316 + 802.
expect:
  bills: [{paper_fee: null, total: 8118 円}, {paper_fee: 132 円, total: 8363 円}, {paper_fee: 396 円, total: 8627 円}]
  warns: []
