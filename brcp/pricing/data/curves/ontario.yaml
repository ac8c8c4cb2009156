format: 1
title: Ontario
group: overseas
standing: As the review describes it, on net cost of new entry
source: Energy Policy WA, WEM Investment Certainty Review consultation paper, July 2024, Appendix A.3
points:  # credits over target, and price over BRCP
  - [66.7%, 1.5]
  - [100%, 1]
  - [167.7%, 0]
