title: A month of 201 kWh
terms: ..  # The terms in the folder above
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started, current: 30 A}
  - {date: 2025-05-09, event: meter_read, usage: 201 kWh}
expect:  # Figures that you work out yourself, from the document
  bills:
    - month: 2025-05
      energy_charge: 6130.50 円  # 201 × 30.50
      total: 7030 円             # 900 + 6,130.50
