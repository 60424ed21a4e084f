title:
  ja: "無断の転居の後、会社が解約する"
  en: "The company cancels after a move without a word"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-07-01, event: cancellation_notice, ground: vacancy, effective: 2025-07-10}
expect:
  contract:
    end_day: 2025-07-10
  cites:
    end_day: ["15.3"]
