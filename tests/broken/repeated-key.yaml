# expect: :6: capital.land | repeated | lines 4 and 6
extends: 2025
capital:
  land: 9m
  transmission: 30m
  Land: 8m
