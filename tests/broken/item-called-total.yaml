# expect: fixed_om.total | remove it if it is a total
extends: 2025
fixed_om:
  total: 8m
