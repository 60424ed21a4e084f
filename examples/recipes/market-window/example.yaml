title:
  ja: "6月21日から7月20日の価格で、8月分を計算する"
  en: "The August bill, from the prices of 21 June to 20 July"
terms: terms.yakkan
events:
  - {date: 2025-07-08, event: reading_day}
  - {date: 2025-07-08, event: supply_started, area: tokyo}
  - {date: 2025-08-08, event: meter_read, usage: 300 kWh}
  - {date: 2025-08-08, event: supply_ended}
inputs:
  area_price: {2025-06-01: 99, 2025-06-21: 12, 2025-07-01: 14, 2025-07-21: 99}
expect:
  contract: {end_day: 2025-08-08}
  bills:
    # (12 × 10 + 14 × 20) ÷ 30 = 13.33…; (13.33 − 11.60) ÷ 0.931 × 1.1 = 2.044…
    - {mean_price: 13.33 円/kWh, market_rate: 2.04 円/kWh, total: 612 円}
