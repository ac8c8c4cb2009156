# expect: fixed_om.insurance | rate of nothing
extends: 2025
fixed_om:
  insurance: 0.3%
