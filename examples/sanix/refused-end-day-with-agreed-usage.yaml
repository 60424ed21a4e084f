title: {ja: "協定した使用量は請求全体のものなので、終了日の分は足さない", en: "Agreed usage is that of the whole bill, so no end day is added to it"}
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-24, event: supply_ended}
  - {date: 2025-07-09, event: reading_day}
  - {date: 2025-06-24, event: end_day_counted}
  - {date: 2025-06-30, event: usage_agreed, month: 2025-07, usage: 100 kWh}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 152.24 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0.25 kWh
expect:
  refused: ["2025-07", "agreed usage"]
