# expect: "cpi" is not under indices
extends: 2025
capital:
  land: {as_at: 2024-07-01, escalate: cpi}
