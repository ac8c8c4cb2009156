# expect: day first
extends: 2025
wacc:
  estimation_date: 09/30/2024
