# expect: no figure named | capital.total
extends: 2025
published:
  capital.totl: 1
