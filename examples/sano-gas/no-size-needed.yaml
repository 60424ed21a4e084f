title:
  ja: "支払方法の変更では容量を比べないので、日付の計算に容量は要らない"
  en: "A change of payment compares no sizes, so the dates need none"
terms: sano-gas
events:
  - {date: 2025-04-01, event: supply_started, plan: B}
  - {date: 2025-06-01, event: contract_changed, payment: transfer}
  - {date: 2025-07-01, event: supply_ended}
# The year from the start runs through 31 March 2026.
expect:
  contract:
    end_day: 2025-07-01
    settlement_applies: true
