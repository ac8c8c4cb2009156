# expect: capital.land.as_at: is missing
extends: 2025
capital:
  land:
    escalate: 2%
