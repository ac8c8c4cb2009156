# expect: provider.power_mw | not in a unit that fits
extends: 2025
provider:
  power_mw: 200 MWh
