# expect: covers 10 years | has 15
extends: 2025
fixed_om:
  upkeep:
    five_year_periods: [10m, 12m]
