format: 1
title: Colombia
group: overseas
standing: As the review describes it, on the cost of new entry
source: Energy Policy WA, WEM Investment Certainty Review consultation paper, July 2024, Appendix A.7
points:  # credits over target, and price over BRCP
  - [96%, 2]
  - [100%, 1]
  - [104%, 0.5]
