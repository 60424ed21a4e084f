title:
  ja: "排水ポンプを1日動かすと、12か月の契約電力が決まる"
  en: "A drainage pump that runs for one day sets the contract power for twelve months"
terms: kaikyo
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: power}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-08-09, event: meter_read}
  - {date: 2025-09-09, event: meter_read}
  - {date: 2025-10-09, event: meter_read}
  - {date: 2025-11-09, event: meter_read}
  - {date: 2025-12-09, event: meter_read}
  - {date: 2026-01-09, event: meter_read}
  - {date: 2026-02-09, event: meter_read}
  - {date: 2026-03-09, event: meter_read}
  - {date: 2026-04-09, event: meter_read}
  - {date: 2026-05-09, event: meter_read}
  - {date: 2026-06-09, event: meter_read}
  - {date: 2026-07-09, event: meter_read}
  - {date: 2026-08-09, event: meter_read}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: {2025-06-09: 0.25 kWh, 2025-07-15: 24.7 kWh, 2025-07-16: 0.25 kWh}
# At rest the demand is 0.25 × 2 = 0.5 kW, which is not rounded up. On 15 July it is 24.7 × 2 = 49.4, so 49 kW: under the
# power plan's 50 (7(1)②). That counts for the August bill and the 11 after it (7(2)).
expect:
  bills:
    - {month: 2025-07, contract_power: 0.5 kW}
    - {month: 2025-08, contract_power: 49 kW}
    - {month: 2025-09, contract_power: 49 kW}
    - {month: 2025-10, contract_power: 49 kW}
    - {month: 2025-11, contract_power: 49 kW}
    - {month: 2025-12, contract_power: 49 kW}
    - {month: 2026-01, contract_power: 49 kW}
    - {month: 2026-02, contract_power: 49 kW}
    - {month: 2026-03, contract_power: 49 kW}
    - {month: 2026-04, contract_power: 49 kW}
    - {month: 2026-05, contract_power: 49 kW}
    - {month: 2026-06, contract_power: 49 kW}
    - {month: 2026-07, contract_power: 49 kW}
    - {month: 2026-08, contract_power: 0.5 kW}
