format: 1
title: PJM
group: overseas
standing: On net cost of new entry, with a 14.7% reserve margin and a 4.81% outage rate
source: Energy Policy WA, WEM Investment Certainty Review consultation paper, July 2024, Appendix A.5
points:  # credits over target, and price over BRCP
  - [98.954%, 1.5758]
  - [101.656%, 0.7879]
  - [106.800%, 0]
caveats:
  - text: the cap is assumed to be set by 1.5 times the net cost of new entry
    below: 101.656%
