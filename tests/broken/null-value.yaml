# expect: capital.land | has no value
extends: 2025
capital:
  land: null
