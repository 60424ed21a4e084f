title:
  ja: "中国エリアで、会社が決めた日数はその月の請求だけに使う"
  en: "In Chugoku, the days that the company decides hold for that month alone"
terms: sanix
events:
  - {date: 2025-06-09, event: reading_day}
  - {date: 2025-06-24, event: supply_started, area: chugoku, current: 60 A, capacity: 6 kVA}
  - {date: 2025-07-09, event: meter_read}
  - {date: 2025-07-09, event: proration_decided, month: 2025-07, charged_days: 15 days}
  - {date: 2025-08-07, event: meter_read}
  - {date: 2025-08-07, event: proration_decided, month: 2025-08, charged_days: 20 days}
  - {date: 2025-09-08, event: meter_read}
inputs:
  loss_rate: 6.9%
  wheeling_basic_rate: 300 円
  wheeling_energy_rate: 6.97 円/kWh
  area_price: 10.00 円/kWh
  half_hour_usage: 0.25 kWh
# The basic charge is per contract, so neither size counts (別表2.1). It and the 15 kWh block go by 15 ÷ 30, 20 ÷ 29 and 1.
# Surcharge 3.98 × (7.5 + 180 − 8), 3.98 × (10.34… + 348 − 10) and 3.98 × 384, each cut (別表2.3.3).
expect:
  bills:
    - {basic_charge: 150 円, renewable_surcharge: 714 円, total: 5036 円}  # energy 180 × 23.18 = 4172.4
    - {basic_charge: 206.8965… 円, renewable_surcharge: 1386 円, total: 9659 円}  # 348 × 23.18 = 8066.64
    - {basic_charge: 300 円, renewable_surcharge: 1528 円, total: 10729 円}  # 384 × 23.18 = 8901.12
