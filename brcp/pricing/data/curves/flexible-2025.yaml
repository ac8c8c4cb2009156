format: 1
title: Flexible capacity, from 2027/28
group: flexible
standing: The floor of 0.5 fits both published prices (second-hand). The other points are assumed
source: Energy Policy WA, WEM Investment Certainty Review consultation paper, July 2024, proposal 5, with the floor from AEMO's prices
points:  # credits over target, and price over BRCP
  - [85%, 1.6]
  - [100%, 1]
  - [115%, 0.5]
caveats:
  - text: this part is assumed from the July 2024 proposal, as published prices show only the floor
    below: 115%
