title:
  ja: "マイナスの請求は、前の請求に充当される"
  en: "A bill below zero pays toward an earlier one"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-05-09, event: meter_read, usage: 230 kWh}
  - {date: 2025-05-12, event: invoiced, month: 2025-05, due: 2025-06-09}
  - {date: 2025-06-09, event: meter_read, usage: 200 kWh}
  - {date: 2025-06-12, event: invoiced, month: 2025-06, due: 2025-07-09}
inputs:
  fuel_adjustment_rate: {2025-05: -6.19 円/kWh, 2025-06: -50.005 円/kWh}
# The bill is 885.72 + 230 × (34.15 − 6.19), cut to 7316, + 915 = 8231.
# June is 885.72 + 200 × (34.15 − 50.005) = −2285.28, cut to −2285, + 796 = −1489.
expect:
  contract: {balance: 6742 円}
  bills: [{total: 8231 円, unpaid: 6742 円}, {total: -1489 円, unpaid: 0 円}]
  warns: ["rate_too_large"]  # no likely rate takes a bill below zero
