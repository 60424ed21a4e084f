title:
  ja: "手続きをやり直すと開始予定日は延びるが、料金は使い始めた日からかかる"
  en: "An application done again puts off the planned start, but charges go back to the first use"
terms: sano-gas
events:
  - {date: 2025-04-11, event: reading_day}
  - {date: 2025-04-24, event: application_completed, smart_meter: false}
  - {date: 2025-05-12, event: meter_read, usage: 230 kWh}
  - {date: 2025-05-29, event: application_completed, smart_meter: false}
  - {date: 2025-05-29, event: earlier_use_confirmed, since: 2025-05-01}
  - {date: 2025-06-05, event: earlier_use_confirmed, since: 2025-04-24}
  - {date: 2025-06-11, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-06-11, event: meter_read, usage: 230 kWh}
  - {date: 2025-07-10, event: meter_read, usage: 230 kWh}
  - {date: 2025-08-08, event: reading_day}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
# 4(1): from Thursday 29 May, business day 8 is 9 June. 2 days on is 11 June, itself a reading day.
# 7: use began on 24 April. 9(2): 18 of 31 days make the tier 350 × 18 ÷ 31 = 203.2…, so 203 kWh.
expect:
  contract: {planned_start_day: 2025-06-11, start_day: 2025-04-24}
  bills:
    - energy_charge: 7990.31 円  # 203 × 34.15 + 27 × 39.18
      total: 7995 円  # 885.72 × 18 ÷ 31 + 7990.31 − 1423.7, cut to 7080, + 915
    - total: 8231 円  # 885.72 + 230 × (34.15 − 6.19), cut to 7316, + 915
    - total: 8231 円
