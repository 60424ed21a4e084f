title:
  ja: "動力を減らした後にプラン C へ変えると、その月の全量が C の単価になる"
  en: "A shop reduces its power, then moves to plan C, whose rates price that whole month"
terms: sano-gas
events:
  - {date: 2024-11-08, event: supply_started, plan: power, power: 5 kW}
  - {date: 2025-02-10, event: contract_changed, power: 3 kW}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-21, event: contract_changed, plan: C, capacity: 6 kVA}
  - {date: 2025-05-09, event: meter_read, usage: 400 kWh}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
# The total is above both a whole month of the power plan (12456) and one of plan C (14798), as 2(1) declares.
expect:
  contract:
    settlement_applies: true  # 14(3): 5 kW to 3 kW after three months
  bills:
    - basic_charge: 2274.9425… 円  # 9(2): (990.70 × 3 × 13 + 295.24 × 6 × 18) ÷ 31
      energy_charge: 13911.5 円  # 2(1): 350 × 34.15 + 50 × 39.18
      total: 15302 円  # less 2476, cut to 13710, + 1592
