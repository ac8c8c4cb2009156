# expect: :4: points.2: ratios must rise
points:
  - [100%, 1]
  - [90%, 0.5]
