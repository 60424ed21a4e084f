title:
  ja: "別の解釈では、切替が申出に代わる"
  en: "Under the other reading, the switch replaces the notice"
terms: sanix
readings: {notice_then_switch: day_of_switch}
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-01, event: termination_notice, wanted: 2025-06-30}
  - {date: 2025-07-09, event: switched}
  - {date: 2025-08-07, event: switched}
# The first switch ends the contract (28.2.3), and a second has nothing left to end.
expect:
  contract: {end_day: 2025-07-09}
  cites: {end_day: ["28.2.3"]}
