# Made-up.
extends: 2026.yaml
capital:
  plant:
    state_grant: -20m
