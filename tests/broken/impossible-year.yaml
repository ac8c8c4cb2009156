# expect: 2024-27 | is not a year
extends: 2025
indices:
  cpi:
    rates: {2024-27: 3%}
