format: 1
title: New York
group: overseas
standing: On gross cost of new entry. Zero lies at 112% to 118% by zone; we take 112%
source: Energy Policy WA, WEM Investment Certainty Review consultation paper, July 2024, Appendix A.4
points:  # credits over target, and price over BRCP
  - [94%, 1.5]
  - [100%, 1]
  - [112%, 0]
caveats:
  - text: zero is assumed at 112%, the nearest of the zones, and the cap point follows from the line
