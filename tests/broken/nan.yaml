# expect: ".nan" is not a number
extends: 2025
capital:
  land: .nan
