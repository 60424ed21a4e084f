title:
  ja: "エリアを期間の途中で直しても、その請求には及ばない"
  en: "An area that is corrected in mid-period does not save that bill"
terms: shinoken
events:
  - {date: 2022-07-10, event: reading_day}
  - {date: 2022-07-10, event: supply_started, area: hokkaido, current: 30 A}
  - {date: 2022-07-20, event: contract_changed, area: tohoku}
  - {date: 2022-08-09, event: meter_read, usage: 310 kWh}
# 別表3 has no plan for the area of the bill's first day.
expect:
  refused: ["hokkaido", "kyushu"]
