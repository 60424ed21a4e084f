title:
  ja: "免れた金額を入れれば、請求がなくても計算できる"
  en: "An avoided amount that is given needs no bills"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-05-09, event: misuse_found, ground: tampering, avoided: 4000 円}
# 3 × 4000.
expect:
  contract:
    penalty: 12000 円
