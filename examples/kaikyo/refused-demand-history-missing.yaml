title: {ja: "5月の検針より前に開始すると、5月も供給月になる", en: "A start before May's reading makes May a month supplied"}
terms: kaikyo
events:
  - {date: 2025-05-02, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-06-09, event: demand_recorded, month: 2025-06, max_demand: 1.2 kW}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-07-09, event: meter_read}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: 0.75 kWh
expect:
  refused: ["demand_recorded", "2025-05"]
