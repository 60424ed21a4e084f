title:
  ja: "期日が1年ずれた請求書と、検針より前の日付の請求書"
  en: "Invoices are due a year early or late, or dated before their reading"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 230 kWh}
  - {date: 2025-05-12, event: invoiced, month: 2025-05, due: 2024-06-09}
  - {date: 2025-05-13, event: invoiced, month: 2025-06, due: 2026-07-09}
  - {date: 2025-06-09, event: meter_read, usage: 230 kWh}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
expect:
  warns: ["due_before_invoice", "2024-06-09", "due_far_from_invoice", "invoice_before_reading"]
