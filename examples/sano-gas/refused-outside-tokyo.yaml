title: {ja: "この約款は東京エリアのもの", en: "The terms are for the Tokyo area"}
terms: sano-gas
events:
  - {date: 2025-04-08, event: supply_started, area: kansai, plan: B, current: 30 A}
expect:
  refused: ["kansai", "4(2)"]
