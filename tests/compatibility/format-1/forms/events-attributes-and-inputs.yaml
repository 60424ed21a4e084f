terms: events-attributes-and-inputs.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started, course: ナイト}
  - {date: 2025-04-20, event: coupon_used, amount: 150}
  - {date: 2025-04-21, event: coupon_used, amount: 100, doubled: true}
  - {date: 2025-05-09, event: meter_read}
inputs: {fuel_price: {2025-02: 70, 2025-05: 90}}
expect:
  contract: {coupons: 350 円}
  bills: [{lagged_price: 70 円, closing_course: night_course}]
