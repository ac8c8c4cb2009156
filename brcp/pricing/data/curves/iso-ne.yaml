format: 1
title: New England
group: overseas
standing: On net cost of new entry. Straight lines stand in for a convex curve
source: Energy Policy WA, WEM Investment Certainty Review consultation paper, July 2024, Appendix A.6
points:  # credits over target, and price over BRCP
  - [98%, 1.6]
  - [100%, 1]
  - [110%, 0]
caveats:
  - text: straight lines are assumed in place of its convex curve
