title:
  ja: "6.5 kVA から 6.4 kVA への変更で、契約は 7 kVA から 6 kVA になる"
  en: "6.5 kVA to 6.4 kVA takes a 7 kVA contract down to 6 kVA"
terms: sanix
events:
  - {date: 2025-04-09, event: supply_started, area: tokyo, capacity: 6.5 kVA}
  - {date: 2025-06-09, event: contract_changed, capacity: 6.4 kVA}
# The reduction comes two months after the size was set.
expect:
  contract:
    settlement_applies: true
  cites:
    settlement_applies: ["4.2", "29.1"]
