title:
  ja: "予告が短いだけでは、終了日は動かない"
  en: "Short notice alone does not move the end"
terms: kaikyo
events:
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-20, event: termination_notice, wanted: 2025-07-26}
expect:
  contract:
    end_day: 2025-07-26
    term_end: 2026-06-08  # On 20 July the contract still runs, in its first year (12).
  cites:
    end_day: ["13.1"]
