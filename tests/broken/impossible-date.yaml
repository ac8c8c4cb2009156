# expect: capital.land.as_at | impossible date
extends: 2025
capital:
  land: {as_at: 31/02/2024, escalate: 2%}
