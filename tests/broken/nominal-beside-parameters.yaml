# expect: cannot be given together with nominal
extends: 2025
wacc:
  nominal: 10%
  equity_beta: 1
