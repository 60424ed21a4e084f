title: {ja: "金額か事実の、どちらか一方を入れる", en: "Either the amount or the facts"}
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 200 kWh}
  - {date: 2025-05-09, event: misuse_found, ground: tampering, avoided: 4000 円, unmetered: 1 kWh/day}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
expect:
  refused: ["avoided", "unmetered"]
