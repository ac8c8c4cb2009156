format: 1
title: Japan
group: overseas
standing: As the review describes it, on net cost of new entry
source: Energy Policy WA, WEM Investment Certainty Review consultation paper, July 2024, Appendix A.8
points:  # credits over target, and price over BRCP
  - [96%, 1.5]
  - [100%, 1]
  - [104%, 0]
