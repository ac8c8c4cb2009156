# expect: capital.land | is negative
extends: 2025
capital:
  land: -5m
