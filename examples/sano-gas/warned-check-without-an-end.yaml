title:
  ja: "供給終了のない最後の計量値確認では、契約は終わらず、警告が出る"
  en: "A last check with no supply_ended ends nothing, and is warned of"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 230 kWh}
  - {date: 2025-05-20, event: meter_checked, usage: 80 kWh}
  - {date: 2025-06-09, event: reading_day}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
# Only May is billed: 885.72 + 230 × (34.15 − 6.19), cut to 7316, + 915.
expect:
  bills: [{total: 8231 円}]
  warns: [check_without_an_end]
