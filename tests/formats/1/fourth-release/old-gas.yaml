# MADE-UP: the keys that release 1.2.0 added for an existing plant.
extends: ../third-release/forecast-with-entry.yaml
discount_rate: 8%
valued_from: 2026/27
transitional: yes
facility:
  name: Gas plant
  new: no
  life: 2
  power_mw: 300
  capacity_credits: 300
  capital: 0
  fixed_om: {2026/27: 12m, 2027/28: 13m}
