title:
  ja: "やむを得ない終了は、精算しない"
  en: "An unavoidable end is not settled"
terms: sano-gas
events:
  - {date: 2025-04-08, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-09-08, event: switched, unavoidable: true}
  - {date: 2025-09-10, event: switched}  # recorded again; under 14(2) the first had ended it
  - {date: 2025-09-20, event: settlement_charged, amount: 1500 円}
expect:
  contract:
    end_day: 2025-09-08
    settlement_applies: false
    settlement_amount: 0 円
  cites:
    end_day: ["14.2"]
