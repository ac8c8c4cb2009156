# MADE-UP: the shipped battery with every key for what a real plant has.
extends: examples/battery-investment
valued_from: 2028/29
facility:
  usable: 95%
  refunds: 2%
  flexible_credits: 100
  fixed_om: {2029/30: 57/kW/year, 2039/40: 75/kW/year}
  other_revenue: {2029/30: 100/kW/year, 2032/33: 40/kW/year}
  later_costs: {2039/40: 40m, 2048/49: 20m}
