# expect: points: needs at least 2
points:
  - [90%, 1]
