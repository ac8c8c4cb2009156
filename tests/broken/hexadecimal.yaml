# expect: "0x1F" is not a number
extends: 2025
annuity:
  years: 0x1F
