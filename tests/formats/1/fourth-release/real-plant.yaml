# MADE-UP: the keys that release 1.2.0 added for a new plant.
extends: ../third-release/battery-investment.yaml
valued_from: 2029/30
transitional: no
facility:
  usable: 95%
  refunds: 2%
  other_revenue: {2029/30: 100/kW/year, 2032/33: 40/kW/year}
  later_costs: {2039/40: 40m, 2048/49: 20m}
