title:
  ja: "本来の検針日の直前の最後の検針を、定例の検針として入れた"
  en: "A last reading is given as a regular one, shortly before the real one"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-05, event: supply_ended}
  - {date: 2025-05-05, event: meter_read, usage: 200 kWh}
  - {date: 2025-05-09, event: reading_day}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
expect:
  warns: ["last_reading_as_regular", "2025-05-05", "meter_checked"]
