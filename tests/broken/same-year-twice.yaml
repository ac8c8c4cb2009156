# expect: repeated | lines 6 and 7
extends: 2025
indices:
  cpi:
    rates:
      2024-25: 3%
      2024/25: 4%
