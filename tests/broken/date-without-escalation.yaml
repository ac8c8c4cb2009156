# expect: capital.land.escalate: is missing | none
extends: 2025
capital:
  land:
    as_at: 2024-07-01
