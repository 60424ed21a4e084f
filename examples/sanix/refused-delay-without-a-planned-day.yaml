title: {ja: "遅れは、通知した日から数える", en: "A delay is measured from the day notified"}
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A, delayed_by_customer: true}
expect:
  refused: ["start_notified"]
