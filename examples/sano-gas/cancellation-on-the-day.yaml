title:
  ja: "是正を求めている間に危険が生じ、通知の当日に解約する"
  en: "While other faults wait to be put right, a danger ends the contract on the day of its notice"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: power, power: 5 kW}
  - {date: 2025-07-01, event: cancellation_notice, ground: unregistered_load, effective: 2025-07-31}
  - {date: 2025-07-01, event: cancellation_notice, ground: lighting_on_power, effective: 2025-07-31}
  - {date: 2025-07-08, event: cancellation_notice, ground: breach_not_cured, effective: 2025-07-25}
  - {date: 2025-07-15, event: cancellation_notice, ground: safety_hazard, effective: 2025-07-15}
# 15(2) lists all four grounds and sets no length of notice. The earliest day wins, and from that day no term is running.
expect:
  contract: {end_day: 2025-07-15, term_end: null}
  cites: {end_day: ["15.2"]}
