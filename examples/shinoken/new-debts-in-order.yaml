title:
  ja: "料金より期日の早い債務に、先に充当する"
  en: "Charges that fall due before a bill are paid before it"
terms: shinoken
events:
  - {date: 2021-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2024-06-09, event: reading_day}
  - {date: 2024-07-09, event: meter_read, usage: 100 kWh}
  - {date: 2024-06-01, event: preparation_charged, amount: 800 円}
  - {date: 2024-06-09, event: contract_changed, current: 30 A}
  - {date: 2024-06-20, event: works_settlement_charged, amount: 600 円}
  - {date: 2024-07-09, event: supply_ended}
  - {date: 2024-07-11, event: invoiced, month: 2024-07, due: 2024-07-31}
  - {date: 2024-07-15, event: settlement_charged, amount: 500 円}
  - {date: 2024-07-16, event: works_settlement_charged, amount: 7000 円, due: 2024-08-31}
  - {date: 2024-07-31, event: paid, amount: 4000 円}
inputs:
  basic_rate: 300 円
  tier1_rate: 20 円/kWh
  tier2_rate: 25 円/kWh
  tier3_rate: 30 円/kWh
  fuel_adjustment_rate: 0 円/kWh
  procurement_adjustment_rate: 0 円/kWh
# The bill is 900 + 100 × 20 + 349. Ahead of it are 800 + 600 + 500, which leaves it 2100. The 7000 is due later.
expect:
  contract: {balance: 8149 円}
  bills: [{total: 3249 円, unpaid: 1149 円}]
