# expect: cannot stand beside amount
extends: 2025
fixed_om:
  insurance: {amount: 1m, rate: 1%, of: plant}
