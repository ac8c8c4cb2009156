# Made-up.
extends: ../locations-2011.yaml
wacc:
  real: 8%
