format: 1
title: Peak capacity, 2019 rules
group: peak
standing: The rule for capacity years 2021/22 to 2026/27
source: Energy Policy WA, WEM Investment Certainty Review consultation paper, July 2024, section 2.1
points:  # credits over target, and price over BRCP
  - [100%, 1.3]
  - [110%, 0.5]
  - [130%, 0]
