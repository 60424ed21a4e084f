title:
  ja: "6.5 kVA も 7.4 kVA も 7 kVA の契約なので、増加にならない"
  en: "6.5 kVA and 7.4 kVA are both a 7 kVA contract, so nothing was raised"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, capacity: 6.5 kVA}
  - {date: 2025-06-09, event: contract_changed, capacity: 7.4 kVA}
  - {date: 2025-07-09, event: supply_ended}
# The size was last set on 9 February 2024, and that year ran out on 8 February 2025.
expect:
  contract:
    settlement_applies: false
