title:
  ja: "割引が料金を上回ると、賦課金だけが残る"
  en: "A discount larger than the charges leaves only the surcharge"
terms: terms.yakkan
events:
  - {date: 2025-05-09, event: reading_day}
  - {date: 2025-05-09, event: supply_started}
  - {date: 2025-06-09, event: meter_read, usage: 20 kWh}
  - {date: 2025-07-09, event: meter_read, usage: 100 kWh}
  - {date: 2025-07-09, event: supply_ended}
expect:
  contract: {end_day: 2025-07-09}
  bills:
    - {charges: 0 円, renewable_surcharge: 79 円, total: 79 円}        # 900 + 600 − 2,000 is below 0
    - {charges: 1900 円, renewable_surcharge: 398 円, total: 2298 円}  # 900 + 3,000 − 2,000
