title:
  ja: "開始前に取りやめたお客さまは、準備の費用を支払う"
  en: "A customer who withdraws pays for the preparation"
terms: shinoken
events:
  - {date: 2022-06-01, event: application_completed}
  - {date: 2022-06-20, event: preparation_charged, amount: 8000 円}
expect:
  contract:
    preparation_cost: 8000 円
  cites:
    preparation_cost: ["40"]
