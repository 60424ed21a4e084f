title:
  ja: "毎年5月分からその年度の単価を使い、先の年度は入力で足す"
  en: "Each year's May bill takes that year's rate, and an input adds a later year"
terms: sano-gas
events:
  - {date: 2017-01-10, event: supply_started, plan: B, current: 30 A}
  - {date: 2017-04-10, event: reading_day}
  - {date: 2017-05-10, event: meter_read, usage: 100 kWh}
  - {date: 2018-04-10, event: reading_day}
  - {date: 2018-05-10, event: meter_read, usage: 100 kWh}
  - {date: 2019-04-10, event: reading_day}
  - {date: 2019-05-10, event: meter_read, usage: 100 kWh}
  - {date: 2020-04-10, event: reading_day}
  - {date: 2020-05-10, event: meter_read, usage: 100 kWh}
  - {date: 2021-04-10, event: reading_day}
  - {date: 2021-05-10, event: meter_read, usage: 100 kWh}
  - {date: 2022-04-10, event: reading_day}
  - {date: 2022-05-10, event: meter_read, usage: 100 kWh}
  - {date: 2023-04-10, event: reading_day}
  - {date: 2023-05-10, event: meter_read, usage: 100 kWh}
  - {date: 2024-04-10, event: reading_day}
  - {date: 2024-05-10, event: meter_read, usage: 100 kWh}
  - {date: 2025-04-10, event: reading_day}
  - {date: 2025-05-10, event: meter_read, usage: 100 kWh}
  - {date: 2026-04-10, event: reading_day}
  - {date: 2026-05-10, event: meter_read, usage: 100 kWh}
  - {date: 2027-04-10, event: reading_day}
  - {date: 2027-05-10, event: meter_read, usage: 100 kWh}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
  surcharge_rate: {2027: 4.50 円/kWh}
# 100 kWh × the rate.
expect:
  bills:
    - {month: 2017-05, renewable_surcharge: 264 円}
    - {month: 2018-05, renewable_surcharge: 290 円}
    - {month: 2019-05, renewable_surcharge: 295 円}
    - {month: 2020-05, renewable_surcharge: 298 円}
    - {month: 2021-05, renewable_surcharge: 336 円}
    - {month: 2022-05, renewable_surcharge: 345 円}
    - {month: 2023-05, renewable_surcharge: 140 円}
    - {month: 2024-05, renewable_surcharge: 349 円}
    - {month: 2025-05, renewable_surcharge: 398 円}
    - {month: 2026-05, renewable_surcharge: 418 円}
    - {month: 2027-05, renewable_surcharge: 450 円}
  warns: ["unbilled_days"]  # the months between are left out on purpose
