title:
  ja: "供給が始まらなかった契約に、第33条は適用しない"
  en: "Article 33 is not for a contract whose supply never began"
terms: shinoken
events:
  - {date: 2024-06-01, event: application_completed}
  - {date: 2024-06-15, event: supply_ended}
  - {date: 2024-06-20, event: preparation_charged, amount: 8000 円}
  - {date: 2024-06-20, event: works_settlement_charged, amount: 500 円}
expect:
  contract: {settlement_applies: null, works_settlement: 0 円, balance: 8000 円}
