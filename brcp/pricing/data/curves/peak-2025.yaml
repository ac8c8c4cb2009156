format: 1
title: Peak capacity, from 2027/28
group: peak
standing: Proposed in July 2024. Prices from 2027/28 match its flat band and surplus slope
source: Energy Policy WA, WEM Investment Certainty Review consultation paper, July 2024, proposals 1 to 4
points:  # credits over target, and price over BRCP
  - [85%, 1.5]
  - [95%, 1]
  - [105%, 1]
  - [115%, 0.5]
caveats:
  - text: the shortage side is as proposed in July 2024, and no published price has tested it
    below: 95%
  - text: the floor is as proposed in July 2024, and no published price has tested it
    above: 115%
