title:
  ja: "更新を断ると、契約期間の満了で終わる"
  en: "A declined renewal ends the contract after its term"
terms: shinoken
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-02-08, event: renewal_declined}
# 8 asks only for notice before expiry, so the term's last day is in time.
expect:
  contract:
    term_end: 2025-02-08
    end_day: 2025-02-09
  cites:
    end_day: ["8"]
