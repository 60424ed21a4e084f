title:
  ja: "準備の費用の期日が、請求より前にある"
  en: "The cost of preparing is due before it is charged"
terms: shinoken
events:
  - {date: 2024-06-20, event: preparation_charged, amount: 8000 円, due: 2023-07-20}
expect:
  warns: ["due_before_charge", "2023-07-20"]
