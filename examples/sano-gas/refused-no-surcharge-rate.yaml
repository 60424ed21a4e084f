title: {ja: "単価のない年度を、推測はしない", en: "A year with no rate is not guessed"}
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2040-04-10, event: reading_day}
  - {date: 2040-05-10, event: meter_read, usage: 100 kWh}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
expect:
  refused: ["surcharge_rate", "2040"]
