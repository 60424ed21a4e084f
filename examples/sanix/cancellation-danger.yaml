title:
  ja: "危険があるため、会社が解約する"
  en: "The company cancels for danger"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-07-01, event: cancellation_notice, ground: safety_hazard, effective: 2025-07-01}
  - {date: 2025-07-01, event: cancellation_notice, ground: tampering, effective: 2025-07-15}
  - {date: 2025-07-01, event: cancellation_notice, ground: unauthorised_connection, effective: 2025-07-15}
  - {date: 2025-07-01, event: cancellation_notice, ground: false_statement, effective: 2025-07-31}
  - {date: 2025-07-01, event: cancellation_notice, ground: breach, effective: 2025-07-31}
# One inspection finds all three grounds of 30.2, and leads to 30.1(8) and (9).
# No length of notice is set, so the danger ends the contract that same day.
expect:
  contract:
    end_day: 2025-07-01
  cites:
    end_day: ["30.2"]
