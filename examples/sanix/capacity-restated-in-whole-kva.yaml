title:
  ja: "6.4 kVA は初めから 6 kVA の契約なので、6 kVA への変更は減少にならない"
  en: "6.4 kVA is a 6 kVA contract from the start, so a change to 6 kVA reduces nothing"
terms: sanix
events:
  - {date: 2025-04-09, event: supply_started, area: tokyo, capacity: 6.4 kVA}
  - {date: 2025-06-09, event: contract_changed, capacity: 6 kVA}
# 4.2 rounds 6.4 half up to 6, so 29.1 has no reduction to settle.
expect:
  contract: {settlement_applies: false}
