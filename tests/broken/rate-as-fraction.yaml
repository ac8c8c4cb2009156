# expect: 0.165% or 16.5%
extends: 2025
wacc:
  debt_issuance_cost: 0.165
