# expect: flexible: is not part of procedure v7
extends: 2024
flexible:
  fixed_om: 1m
