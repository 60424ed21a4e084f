title:
  ja: "支払不能のため、会社が解約する"
  en: "The company cancels on insolvency"
terms: sanix
events:
  - {date: 2024-02-09, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-06-02, event: cancellation_notice, ground: non_payment, effective: 2025-07-31}
  - {date: 2025-06-02, event: cancellation_notice, ground: other_contract_unpaid, effective: 2025-07-31}
  - {date: 2025-06-16, event: cancellation_notice, ground: failing_credit, effective: 2025-07-31}
  - {date: 2025-06-23, event: cancellation_notice, ground: dishonoured_bill, effective: 2025-07-20}
  - {date: 2025-06-23, event: cancellation_notice, ground: seizure, effective: 2025-07-20}
  - {date: 2025-07-01, event: cancellation_notice, ground: insolvency, effective: 2025-07-10}
  - {date: 2025-07-03, event: cancellation_notice, ground: dissolution, effective: 2025-07-15}
# A business fails step by step. Each step is a ground in 30.1, and the earliest day ends the contract.
expect:
  contract:
    end_day: 2025-07-10
  cites:
    end_day: ["30.1"]
