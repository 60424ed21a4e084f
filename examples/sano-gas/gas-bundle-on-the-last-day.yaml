title:
  ja: "セット割は、3つの条件が末日にそろう請求だけに適用する"
  en: "The bundle applies only to a bill on whose last day all three conditions hold"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, plan: B, current: 30 A, gas_customer: true, same_holder_and_place: false, payment: credit_card}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 230 kWh}
  - {date: 2025-05-20, event: contract_changed, same_holder_and_place: true}
  - {date: 2025-06-09, event: meter_read, usage: 230 kWh}
  - {date: 2025-06-20, event: contract_changed, gas_customer: false}
  - {date: 2025-07-09, event: meter_read, usage: 230 kWh}
  - {date: 2025-07-20, event: contract_changed, gas_customer: true, payment: transfer}
  - {date: 2025-08-08, event: meter_read, usage: 230 kWh}
inputs:
  fuel_adjustment_rate: -6.19 円/kWh
# 885.72 + 230 × (34.15 − 6.19), cut to 7316, + 915 = 8231. The bundle of 2(2) takes off 230 × 1.
expect:
  bills:
    - {month: 2025-05, total: 8231 円}  # the gas is in another name
    - {month: 2025-06, total: 8001 円}
    - {month: 2025-07, total: 8231 円}  # no gas
    - {month: 2025-08, total: 8231 円}  # neither debit nor card
