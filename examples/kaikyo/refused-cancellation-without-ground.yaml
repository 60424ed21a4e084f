title: {ja: "解約には理由が要る", en: "A cancellation needs its ground"}
terms: kaikyo
events:
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-01, event: cancellation_notice, effective: 2025-07-20}
expect:
  refused: ["ground"]
