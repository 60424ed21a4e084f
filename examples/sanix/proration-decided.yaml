title:
  ja: "30日のうち20日分を請求し、最低使用量も日割りする"
  en: "The company charges 20 days of 30, for the minimum block too"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: kansai}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-07-10, event: proration_decided, month: 2025-07, charged_days: 20 days}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 300 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0 kWh
# Basic 300 × 20 ÷ 30. Surcharge 15 × 20 ÷ 30 × 3.98, cut.
expect:
  bills: [{basic_charge: 200 円, renewable_surcharge: 39 円, total: 239 円}]
  cites: {basic_charge: ["15.2.3", "16.1.1"]}
