title:
  ja: "当時の検針日がなければ、開始済みの契約に開始予定日は出さない"
  en: "A running contract has no planned start if the reading days of that time are left out"
terms: sano-gas
events:
  - {date: 2024-01-22, event: application_completed, smart_meter: true}
  - {date: 2024-02-09, event: supply_started, plan: B, current: 30 A}
  - {date: 2025-04-08, event: reading_day}
# 4(1) asks for the first reading day from 24 January 2024, which one in April 2025 cannot be.
expect:
  contract: {planned_start_day: null, start_day: 2024-02-09}
