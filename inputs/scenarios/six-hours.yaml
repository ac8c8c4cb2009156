# MADE-UP: the 2025 inputs with six hours of storage. Only the battery modules grow with it.
extends: 2025
title: 2025 inputs with six hours of storage (made-up)

provider:
  energy_mwh:
    value: 1,200
    source: Made-up, six hours at 200 MW

capital:
  plant:
    battery_modules:
      amount: 222,000/MWh
      source: Made-up, the published 177,600,000 over 800 MWh, with no economy of scale
