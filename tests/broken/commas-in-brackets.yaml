# expect: :5: | split 10,000,000
extends: 2025
fixed_om:
  upkeep:
    five_year_periods: [10,000,000, 12m, 18m]
