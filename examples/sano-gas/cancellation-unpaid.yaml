title:
  ja: "料金の未払いのため、会社が解約する"
  en: "The company cancels for unpaid bills"
terms: sano-gas
events:
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-07-01, event: cancellation_notice, ground: non_payment, effective: 2025-07-10}
  - {date: 2025-07-03, event: cancellation_notice, ground: other_contract_unpaid, effective: 2025-07-20}
  - {date: 2025-07-03, event: cancellation_notice, ground: other_debt_unpaid, effective: 2025-07-20}
  - {date: 2025-07-07, event: cancellation_notice, ground: breach, effective: 2025-07-31}
# 15(1) lists all four grounds. A notice on another ground does not replace the first, so the earliest day wins.
expect:
  contract:
    end_day: 2025-07-10
  cites:
    end_day: ["15.1"]
