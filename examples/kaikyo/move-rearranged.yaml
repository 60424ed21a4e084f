title:
  ja: "引越しを延期した後、退去した当日の土曜日に申し出る"
  en: "A move is put off, and then reported on the Saturday that it happens"
terms: kaikyo
events:
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-06-25, event: termination_notice, wanted: 2025-07-31}
  - {date: 2025-07-25, event: termination_notice, wanted: 2025-08-31}
  - {date: 2025-08-09, event: termination_notice, wanted: 2025-08-08, stopped: 2025-08-09}
  - {date: 2025-08-20, event: termination_notice, stopped: 2025-08-09}
# Each of the first two notices is replaced before its day. The third arrives on the day that use stops, so the contract ends
# on receipt (13(1)①): Saturday, Sunday and Mountain Day are closed, which gives Tuesday. The fourth comes after the end.
expect:
  contract: {end_day: 2025-08-12}
