title:
  ja: "どの区間にも、残りを超える使用量は割り当てない"
  en: "No part takes more usage than is left"
terms: shinoken
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started, area: tokyo, current: 60 A}
  - {date: 2025-04-13, event: contract_changed, current: 30 A}
  - {date: 2025-04-23, event: contract_changed, current: 60 A}
  - {date: 2025-04-28, event: contract_changed, current: 10 A}
  - {date: 2025-05-08, event: meter_read, usage: 2 kWh}
  - {date: 2025-05-18, event: contract_changed, current: 20 A}
  - {date: 2025-06-07, event: meter_read, usage: 0 kWh}
inputs:
  basic_rate: 300 円
  tier1_rate: 20 円/kWh
  tier2_rate: 25 円/kWh
  tier3_rate: 30 円/kWh
  fuel_adjustment_rate: 0 円/kWh
  procurement_adjustment_rate: 0 円/kWh
# The weights are 300, 300, 300 and 100, so three shares of 0.6 kWh round to 1. The third gets none: 2 × 20.
# June has nothing to split, which leaves the basic charge of 別表7(1): 300 × (1 × 10 + 2 × 20) ÷ 30.
expect:
  bills: [{energy_charge: 40 円}, {energy_charge: 0 円, total: 500 円}]
