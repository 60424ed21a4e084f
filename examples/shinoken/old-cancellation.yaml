title:
  ja: "立入りの拒否による解約は、更新しない申出より先になる"
  en: "Cancellation for refusing entry comes before the declined renewal"
terms: shinoken
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2022-06-01, event: renewal_declined}
  - {date: 2022-07-01, event: cancellation_notice, ground: entry_refused, effective: 2022-07-10}
expect:
  contract:
    end_day: 2022-07-10
    settlement_applies: true
  cites:
    end_day: ["34"]
