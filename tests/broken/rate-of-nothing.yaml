# expect: fixed_om.insurance | what it is a rate of
extends: 2025
fixed_om:
  insurance: 0.3%
