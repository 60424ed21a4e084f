title: {ja: "需要 49.5 kW は 50 kW に丸められ、動力プランでは契約できない", en: "49.5 kW of demand rounds to 50, which the power plan does not allow"}
terms: kaikyo
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: power}
  - {date: 2025-07-09, event: meter_read}
inputs:
  basic_rate: 326.70 円/kW
  procurement_rate: 12.70 円/kWh
  wheeling_energy_rate: 9.09 円/kWh
  area_price: 8.66 円/kWh
  half_hour_usage: 24.75 kWh
expect:
  refused: ["50", "7(1)②"]
