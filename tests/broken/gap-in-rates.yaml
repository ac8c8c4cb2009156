# expect: :8: capital.land.escalate | gap | 2025-26
extends: 2025
indices:
  cpi:
    rates: {2024-25: 3%, 2026-27: 3%}
    thereafter: 2%
capital:
  land: {as_at: 2024-07-01, escalate: cpi}
