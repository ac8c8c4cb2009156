# expect: wacc.debt_share | at most 100%
extends: 2025
wacc:
  debt_share: 140%
