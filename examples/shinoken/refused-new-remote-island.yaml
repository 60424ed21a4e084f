title:
  ja: "新版は離島を対象外とする"
  en: "The new edition excludes remote islands"
terms: shinoken
events:
  - {date: 2024-02-09, event: supply_started, area: kyushu, remote_island: true, current: 30 A}
expect:
  refused: ["remote_island", "第1条(2)"]
