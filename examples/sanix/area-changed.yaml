title:
  ja: "期間の途中でエリアが変わると、最低料金の電力量は末日のエリアによる"
  en: "If the area changes within a bill, the minimum block is that of its last day"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tohoku, current: 30 A}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-24, event: contract_changed, area: shikoku}
  - {date: 2025-07-09, event: meter_read}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0 kWh
# Basic 152.24 × 3 × 15 ÷ 30 by current, + 152.24 × 15 ÷ 30 per contract (別表2.1, 16.2). Surcharge 11 × 3.98, cut.
# The document does not foresee a change of area: taking the last day's is our choice.
expect:
  bills: [{basic_charge: 304.48 円, renewable_surcharge: 43 円, total: 347 円}]
