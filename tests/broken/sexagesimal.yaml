# expect: "1:30" is not a number
extends: 2025
annuity:
  years: 1:30
