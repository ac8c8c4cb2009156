# expect: ".inf" is not a number
extends: 2025
capital:
  land: .inf
