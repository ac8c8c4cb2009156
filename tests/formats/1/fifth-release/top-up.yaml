# MADE-UP: usable storage by year, which release 1.3.0 added.
extends: ../third-release/battery-investment.yaml
facility:
  fade: remove
  usable: {2029/30: 100%, 2033/34: 85%, 2039/40: 100%, 2044/45: 90%}
  later_costs: {2038/39: 40m}
