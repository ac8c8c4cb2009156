# expect: is negative
extends: 2025
capital:
  land: (5,000)
