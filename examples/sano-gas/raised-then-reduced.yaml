title:
  ja: "増加から1年を数え直すので、後の減少は精算になる"
  en: "A rise starts the year again, so the later reduction is settled"
terms: sano-gas
events:
  - {date: 2022-04-08, event: supply_started, plan: C, capacity: 8 kVA}
  - {date: 2025-04-08, event: contract_changed, capacity: 12 kVA}
  - {date: 2026-04-07, event: contract_changed, capacity: 10 kVA}
# The year from the rise runs through 7 April 2026.
expect:
  contract:
    settlement_applies: true
  cites:
    settlement_applies: ["14.3"]
