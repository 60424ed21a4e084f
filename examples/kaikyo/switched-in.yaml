title:
  ja: "前の小売電気事業者での需要は、その後11か月まで数える"
  en: "The former retailer's demand counts for eleven months more"
terms: kaikyo
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-06-09, event: demand_recorded, month: 2024-08, max_demand: 4.5 kW}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-08-07, event: meter_read}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: 0.75 kWh
# August 2024 is within the twelve months of July 2025, but not of August. Basic 326.70 × 5, then × 2.
expect:
  bills:
    - month: 2025-07
      contract_power: 5 kW
      basic_charge: 1633.5 円
    - month: 2025-08
      contract_power: 2 kW
      basic_charge: 653.4 円
  cites:
    contract_power: ["7.2"]
