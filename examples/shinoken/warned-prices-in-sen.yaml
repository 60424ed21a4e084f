title:
  ja: "どの単価も銭で入れた"
  en: "Every price is typed in sen"
terms: shinoken
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2024-06-09, event: reading_day}
  - {date: 2024-07-09, event: meter_read, usage: 100 kWh}
inputs:
  basic_rate: 31175
  tier1_rate: 2980
  tier2_rate: 3640
  tier3_rate: 4049
  fuel_adjustment_rate: -187
  procurement_adjustment_rate: 120
expect:
  warns: ["basic_rate is 31,175", "tier1_rate is 2,980", "tier2_rate is 3,640", "tier3_rate is 4,049", "fuel_adjustment_rate is", "procurement_adjustment_rate is 120"]
