title:
  ja: "危険があるため、会社が解約する"
  en: "The company cancels for danger"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-07-01, event: cancellation_notice, ground: safety_hazard, effective: 2025-07-10}
expect:
  contract:
    end_day: 2025-07-10
  cites:
    end_day: ["30.2"]
