# expect: cannot stand beside nominal
extends: 2025
wacc:
  nominal: 10%
  equity_beta: 1
