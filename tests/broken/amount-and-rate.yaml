# expect: cannot be given together with amount
extends: 2025
fixed_om:
  insurance: {amount: 1m, rate: 1%, of: plant}
