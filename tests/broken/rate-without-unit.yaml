# expect: :4: wacc.risk_free_rate: 4.2 has no unit. Write 4.2%
extends: 2025
wacc:
  risk_free_rate: 4.2
