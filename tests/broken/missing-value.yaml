# expect: wacc.risk_free_rate: is missing
extends: 2025
wacc:
  risk_free_rate: remove
