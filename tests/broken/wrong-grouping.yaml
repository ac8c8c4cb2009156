# expect: wrong digit grouping
extends: 2025
capital:
  land: 17,76,00
