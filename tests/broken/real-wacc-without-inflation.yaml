# expect: wacc.expected_inflation: is missing
extends: examples/locations-2011
wacc:
  expected_inflation: remove
