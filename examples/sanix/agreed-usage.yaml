title:
  ja: "計量器が故障したら、協定した使用量で請求する"
  en: "When the meter fails, the agreed usage is billed"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-07-15, event: usage_agreed, month: 2025-07, usage: 300 kWh}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
# Energy 300 × (16.21 + 6.97). The debt arises on the day of the agreement.
expect:
  bills:
    - month: 2025-07
      usage: 300 kWh
      energy_charge: 6954 円
      total: 8604 円  # 456.72 + 6954, cut to 7410, + 1194
      obligation_day: 2025-07-15
  cites:
    energy_charge: ["14.2"]
    obligation_day: ["17.1"]
