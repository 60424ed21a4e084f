title: {ja: "検針の値と30分値が食い違う", en: "A reading and half hours that disagree"}
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 200 kWh}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
  half_hour_usage: 0.125 kWh
expect:
  refused: ["200", "half_hour_usage"]
