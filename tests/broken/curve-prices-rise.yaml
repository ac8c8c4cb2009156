# expect: prices must not rise
points:
  - [90%, 1]
  - [100%, 1.5]
