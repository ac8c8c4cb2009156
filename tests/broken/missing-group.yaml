# expect: capital.land: is missing
extends: 2025
capital:
  land: remove
