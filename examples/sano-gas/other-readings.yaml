title:
  ja: "項目ごとに切り捨て、段階を日割りしなければ、月の途中の請求が変わる"
  en: "With each line cut and the tier left whole, a part month comes out differently"
terms: sano-gas
readings: {total_rounding: each_line, tier_proration: whole_tier}
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-20, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-05-09, event: meter_read, usage: 230 kWh}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
# Basic 885.72 × 19 ÷ 31. All 230 kWh are within 350, at 34.15.
expect:
  bills:
    - month: 2025-05
      basic_charge: 542.8606… 円
      energy_charge: 7854.5 円
      total: 7888 円  # 542 + 7854 − 1423 + 915
