# expect: :3: points.1 | 0.9% or 90%
points:
  - [0.9, 1]
  - [110%, 0]
