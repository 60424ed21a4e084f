title:
  ja: "関西で、最低料金分の単価が銭で入り、検針が抜け、使用量がプラン A を超えている"
  en: "In Kansai the block is priced in sen, a reading is skipped and usage is beyond plan A"
terms: shinoken
events:
  - {date: 2021-02-09, event: supply_started, area: kansai}
  - {date: 2022-06-09, event: reading_day}
  - {date: 2022-08-08, event: meter_read, usage: 9000 kWh}
inputs:
  tier1_rate: 20 円/kWh
  tier2_rate: 25 円/kWh
  tier3_rate: 30 円/kWh
  fuel_adjustment_rate: 0 円/kWh
  monthly_minimum: 43341
  minimum_fuel_adjustment: 3366
# 6 kW × 24 × 60 = 8640.
expect:
  warns: ["monthly_minimum is 43,341", "minimum_fuel_adjustment is 3,366", "long_period", "8,640 kWh"]
