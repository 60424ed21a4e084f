title:
  ja: "プランを期間の途中で直しても、その請求には及ばない"
  en: "A plan that is corrected in mid-period does not save that bill"
terms: shinoken
events:
  - {date: 2024-07-10, event: reading_day}
  - {date: 2024-07-10, event: supply_started, area: tokyo, plan: A, current: 30 A}
  - {date: 2024-07-20, event: contract_changed, plan: B}
  - {date: 2024-08-09, event: meter_read, usage: 310 kWh}
# 別表5 gives Tokyo plan B, which is not the plan of the bill's first day.
expect:
  refused: ["plan", "tokyo", "別表5"]
