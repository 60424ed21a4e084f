title:
  ja: "開始日を検針日として入れると、日割りされない"
  en: "A start given as a reading day is not prorated"
terms: sano-gas
events:
  - {date: 2025-04-25, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-25, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 100 kWh}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
expect:
  bills: [{basic_charge: 885.72 円}]
  warns: ["short_period", "14 days"]
