title:
  ja: "1か月前に申し出ても、災害以外の理由で処置が遅れれば、廃止日は延びる"
  en: "Even after a month's notice, a delay that is no disaster moves the end"
terms: kaikyo
events:
  - {date: 2025-06-09, event: supply_started, area: chugoku, plan: lighting}
  - {date: 2025-07-01, event: termination_notice, wanted: 2025-08-20}
  - {date: 2025-08-18, event: cancellation_notice, ground: non_payment, effective: 2025-09-05}
  - {date: 2025-08-22, event: disconnection_possible}
  - {date: 2025-08-27, event: disconnection_possible}
# The grid's day slips from the 22nd to the 27th (13(1)②). That is still before the cancellation (15), and the earlier end wins.
expect:
  contract: {end_day: 2025-08-27}
