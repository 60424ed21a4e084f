title:
  ja: "ちょうど1年後の切替は、1年以内に当たらない"
  en: "A switch on the anniversary is not within the year"
terms: sanix
events:
  - {date: 2025-06-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2026-06-09, event: switched}
expect:
  contract:
    end_day: 2026-06-09
    term_end: null  # no term runs on the end day
    settlement_applies: false
  cites:
    end_day: ["28.2.3"]
