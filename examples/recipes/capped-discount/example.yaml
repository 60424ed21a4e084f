title:
  ja: "上限の下、上限の上、ガスをやめた後"
  en: "Under the cap, over it, and after the customer stops buying gas"
terms: terms.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started, gas_customer: true}
  - {date: 2025-05-09, event: meter_read, usage: 201 kWh}
  - {date: 2025-06-09, event: meter_read, usage: 400 kWh}
  - {date: 2025-06-20, event: contract_changed, gas_customer: false}
  - {date: 2025-07-09, event: meter_read, usage: 400 kWh}
  - {date: 2025-07-09, event: supply_ended}
expect:
  contract: {end_day: 2025-07-09}
  bills:
    - {charges: 7030.5 円, discount: -351 円, total: 6679 円}  # 5% is 351.525
    - {charges: 13100 円, discount: -550 円, total: 12550 円}  # 5% is 655
    - {charges: 13100 円, discount: null, total: 13100 円}
