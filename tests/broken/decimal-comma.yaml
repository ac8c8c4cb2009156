# expect: decimal comma | 1.5
extends: 2025
annuity:
  tilt: 1,5
