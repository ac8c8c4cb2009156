# MADE-UP: an owner's BRCP, which release 1.2.0 did not carry on past the outlook.
extends: ../third-release/battery-investment.yaml
years:
  2029/30: {brcp: 400000}
  2030/31: {brcp: 400000}
  2031/32: {brcp: 400000}
  2032/33: {brcp: 400000}
  2033/34: {brcp: 400000}
  2034/35: {brcp: 400000}
  2035/36: {brcp: 400000}
