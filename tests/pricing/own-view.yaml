# MADE-UP: the shipped battery with a BRCP of its owner's, and usable storage by year.
extends: examples/battery-investment
years:
  2034/35: {brcp: 400000}
  2035/36: {brcp: 400000}
facility:
  usable: {2029/30: 100%, 2033/34: 85%, 2039/40: 100%, 2044/45: 90%}
  later_costs: {2038/39: 40m}
