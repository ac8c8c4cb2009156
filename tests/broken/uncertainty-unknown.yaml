# expect: :4: | "risk_free_rate"
extends: 2025
uncertainty:
  wacc.riskfree_rate: uniform(3%, 4%)
