title:
  ja: "最初の変更の計量値確認は30分値から読み、残りは日数 × 契約電流で分ける"
  en: "A check at the first change reads the half hours; the rest is split by days × current"
terms: shinoken
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2023-07-10, event: reading_day}
  - {date: 2023-07-20, event: contract_changed, current: 60 A}
  - {date: 2023-07-20, event: meter_checked}
  - {date: 2023-07-30, event: contract_changed, current: 20 A}
  - {date: 2023-08-08, event: meter_read}
inputs:
  basic_rate: 311.75 円
  tier1_rate: 29.80 円/kWh
  tier2_rate: 36.40 円/kWh
  tier3_rate: 40.49 円/kWh
  fuel_adjustment_rate: -1.87 円/kWh
  procurement_adjustment_rate: 1.20 円/kWh
  half_hour_usage: 0.25 kWh
# 348 kWh: 120 to the check, then 228 × 600 ÷ 780 = 175, and 53. Tiers are 39 and 58 for 10 days, 35 and 52 for 9.
# Energy (39 + 39 + 35) × 29.80 + (58 + 58 + 18) × 36.40 + (23 + 78) × 40.49.
expect:
  bills:
    - month: 2023-08
      usage: 348 kWh
      energy_charge: 12334.49 円
      total: 13749 円  # 1161 + 12334.49 − 650.76 + 417.6, cut to 13262, + 487
  cites:
    energy_charge: ["別表7.2", "別表7.3"]
