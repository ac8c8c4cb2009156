# expect: :4: capital.land | overflow
extends: 2025
capital:
  land: 1e308
