title: {ja: "従来のプランの単価は、この約款にない", en: "A former plan's prices are not in these terms"}
terms: sanix@2025-04-01
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A, former_plan: eco_saver}
  - {date: 2023-02-08, event: reading_day}
  - {date: 2023-03-09, event: meter_read}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0.25 kWh
expect:
  refused: ["2023-03-09"]
