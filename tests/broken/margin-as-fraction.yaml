# expect: capital.margin | 0.1635% or 16.35%
extends: 2025
capital:
  margin: 0.1635
