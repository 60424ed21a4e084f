title:
  ja: "本来の検針日の直後の開始日を、検針日として入れた"
  en: "The start is given as a reading day, shortly after the real one"
terms: sano-gas
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-12, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-12, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 200 kWh}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
expect:
  bills: [{basic_charge: 885.72 円}]
  warns: ["first_reading_as_regular", "2025-04-12"]
