format: 1
title: Flexible capacity, as proposed
group: flexible
standing: Proposed in July 2024. Published prices have a higher floor
source: Energy Policy WA, WEM Investment Certainty Review consultation paper, July 2024, proposal 5
points:  # credits over target, and price over BRCP
  - [85%, 1.6]
  - [100%, 1]
  - [115%, 0.4]
caveats:
  - text: the whole curve is as proposed in July 2024, and published prices sit above its floor
