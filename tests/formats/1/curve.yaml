# MADE-UP: a curve of your own.
format: 1
name: lower-floor
title: The 2025 Peak curve with a floor of 30%
standing: Made-up example
points:  # credits over target, and price over BRCP
  - [85%, 1.5]
  - [95%, 1]
  - [105%, 1]
  - [119%, 0.3]
