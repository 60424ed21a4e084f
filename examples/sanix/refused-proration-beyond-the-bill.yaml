title: {ja: "算定期間より多い日数は請求できない", en: "The company cannot charge more days than the bill has"}
terms: sanix
events:
  - {date: 2025-06-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-07, event: reading_day}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-07-10, event: proration_decided, month: 2025-07, charged_days: 31 days}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0.25 kWh
expect:
  refused: ["31 days", "charged_days"]
