title:
  ja: "6月分は1月から3月の燃料価格を使い、7月分は上限に達する"
  en: "June's bill takes the prices of January to March; July's meets the cap"
terms: terms.yakkan
events:
  - {date: 2025-05-09, event: reading_day}
  - {date: 2025-05-09, event: supply_started}
  - {date: 2025-06-09, event: meter_read, usage: 260 kWh}
  - {date: 2025-07-09, event: meter_read, usage: 260 kWh}
  - {date: 2025-07-09, event: supply_ended}
inputs:  # Each is an average of three months, under the last of them.
  crude_price: {2025-03: 75324, 2025-04: 120000}
  lng_price: {2025-03: 92655, 2025-04: 200000}
  coal_price: {2025-03: 20412, 2025-04: 90000}
expect:
  contract: {end_day: 2025-07-09}
  bills:
    # 361.5552 + 35,459.0685 + 13,439.2608 = 49,259.8845; then −36.8 × 0.183 = −6.7344
    - {average_fuel_price: 49300 円/kl, fuel_adjustment_rate: -6.73 円/kWh, fuel_adjustment: -1749.8 円, total: 6050 円}
    # 576 + 76,540 + 59,256 = 136,372, over the cap; then 43.1 × 0.183 = 7.8873
    - {average_fuel_price: 129200 円/kl, fuel_adjustment_rate: 7.89 円/kWh, fuel_adjustment: 2051.4 円, total: 9851 円}
