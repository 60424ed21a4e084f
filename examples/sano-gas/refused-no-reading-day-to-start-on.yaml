title:
  ja: "開始予定日には、所定の日数の後の検針日が要る"
  en: "The planned start needs a reading day after the count"
terms: sano-gas
events:
  - {date: 2025-06-06, event: application_completed, smart_meter: true}
expect:
  refused: ["2025-06-08", "reading_day"]
