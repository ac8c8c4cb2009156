format: 1
title: United Kingdom
group: overseas
standing: As the review describes it, on net cost of new entry
source: Energy Policy WA, WEM Investment Certainty Review consultation paper, July 2024, Appendix A.1
points:  # credits over target, and price over BRCP
  - [96.46%, 1.5]
  - [100%, 1]
  - [103.54%, 0]
