title:
  ja: "契約期間の末日に更新を断ると、翌日に契約が終わる"
  en: "Declined on the term's last day, the contract ends next day"
terms: sano-gas
events:
  - {date: 2025-04-08, event: supply_started, plan: B, current: 30 A}
  - {date: 2026-03-31, event: renewal_declined}
# 8 April to 31 March is less than a year.
expect:
  contract:
    term_end: 2026-03-31
    end_day: 2026-04-01
    settlement_applies: true
  cites:
    end_day: ["3.2", "3.3"]
