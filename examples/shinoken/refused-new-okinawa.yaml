title: {ja: "新版は沖縄を対象外とする", en: "The new edition excludes Okinawa"}
terms: shinoken
events:
  - {date: 2024-02-09, event: supply_started, area: okinawa, current: 30 A}
expect:
  refused: ["okinawa", "第1条(2)"]
