title: {ja: "移行には、2023年3月の検針日が要る", en: "The migration needs the reading day in March 2023"}
terms: sanix
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A, former_plan: eco_saver}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-07-09, event: meter_read}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0.25 kWh
expect:
  refused: ["former_plan", "reading_day"]
