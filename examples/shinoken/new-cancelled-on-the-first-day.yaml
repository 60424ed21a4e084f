title:
  ja: "開始日に解約されると、契約期間も精算もない"
  en: "Cancelled on its first day, a contract has no term and no settlement"
terms: shinoken
events:
  - {date: 2024-06-10, event: supply_started}
  - {date: 2024-06-10, event: cancellation_notice, ground: entry_refused, effective: 2024-06-10}
# The excerpt of 34 sets no days of notice. No day was supplied, so 33 does not apply, and no term of 8 is running.
expect:
  contract: {end_day: 2024-06-10, term_end: null, settlement_applies: null}
