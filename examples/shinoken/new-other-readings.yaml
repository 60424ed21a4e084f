title:
  ja: "5日短くても日割りし、5月分から新しい賦課金単価を使う"
  en: "Five days short is prorated, and the May bill takes the new surcharge"
terms: shinoken
readings: {five_day_test: five_or_more, surcharge_start: may_bill}
events:
  - {date: 2024-04-08, event: reading_day}
  - {date: 2024-04-14, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2024-05-09, event: meter_read, usage: 300 kWh}
inputs:
  basic_rate: 311.75 円
  tier1_rate: 29.80 円/kWh
  tier2_rate: 36.40 円/kWh
  tier3_rate: 40.49 円/kWh
  fuel_adjustment_rate: -1.87 円/kWh
  procurement_adjustment_rate: 1.20 円/kWh
# 25 of April's 30 days: basic 935.25 × 25 ÷ 30, tiers 100 and 150 kWh. Surcharge 300 × 3.49.
expect:
  bills:
    - month: 2024-05
      basic_charge: 779.375 円
      energy_charge: 10464.5 円
      renewable_surcharge: 1047 円
      total: 12089 円  # 779.375 + 10464.5 − 561 + 360, cut to 11042, + 1047
