title:
  ja: "繰越額を、1つの請求と次の請求の一部に充てる"
  en: "Credit that pays one bill and a part of the next"
terms: terms.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started}
  - {date: 2025-04-20, event: credit_granted, amount: 5000 円}
  - {date: 2025-05-08, event: meter_read, usage: 100 kWh}
  - {date: 2025-06-08, event: meter_read, usage: 150 kWh}
  - {date: 2025-06-08, event: supply_ended}
expect:
  contract: {end_day: 2025-06-08}
  bills:
    - {charge: 3900 円, credit_left: 1100 円, total: 0 円}  # 5,000 − 3,900
    - {charge: 5400 円, credit_left: 0 円, total: 4300 円}  # 5,400 − 1,100
