title:
  ja: "税率が上がると、同じ請求額でも含まれる税は増える"
  en: "The same total holds more tax once the rate has risen"
terms: terms.yakkan
events:
  - {date: 2019-09-09, event: reading_day}
  - {date: 2019-09-09, event: supply_started}
  - {date: 2019-10-08, event: meter_read, usage: 260 kWh}
  - {date: 2019-11-08, event: meter_read, usage: 260 kWh}
  - {date: 2019-11-08, event: supply_ended}
expect:
  contract: {end_day: 2019-11-08}
  bills:
    - {total: 8700 円, contained_tax: 644 円}  # 8,700 × 8 ÷ 108 = 644.44…
    - {total: 8700 円, contained_tax: 790 円}  # 8,700 × 10 ÷ 110 = 790.90…
