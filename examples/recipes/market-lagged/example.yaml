title:
  ja: "11月から1月の価格で、4月分を計算する"
  en: "The April bill, from the prices of November to January"
terms: terms.yakkan
events:
  - {date: 2025-03-15, event: reading_day}
  - {date: 2025-03-15, event: supply_started, area: kansai}
  - {date: 2025-04-15, event: meter_read, usage: 1000 kWh}
  - {date: 2025-04-15, event: supply_ended}
inputs:
  area_price: {2024-11-01: 10, 2024-12-01: 14, 2025-01-01: 12, 2025-02-01: 99}
expect:
  contract: {end_day: 2025-04-15}
  bills:
    # (10 × 30 + 14 × 31 + 12 × 31) ÷ 92 = 12.021…; (12.02 − 10.82) × 0.292 = 0.3504
    - {mean_price: 12.02 円/kWh, market_rate: 0.35 円/kWh, total: 350 円}
