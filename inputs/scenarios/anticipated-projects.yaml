# The illustration, with the projects that AEMO's 2026 outlook anticipates. Each year's credits are its target
# plus the second-hand margin beside it. The Flexible supply is left as it is.
extends: ../examples/forecast.yaml
title: Capacity prices with anticipated projects (illustration)
standing: >
  This is an illustration with no new entry beyond anticipated projects, on made-up cost trends.
  No published price has tested the shortage side of the curve.
source: Second-hand, from AEMO's 2026 Electricity Statement of Opportunities, with anticipated projects

years:
  2029/30: {credits: 6985.05}  # +510
  2030/31: {credits: 7098.50}  # +454
  2031/32: {credits: 6375.18}  # -432
  2032/33: {credits: 6224.27}  # -673
  2033/34: {credits: 6176.76}  # -820
  2034/35: {credits: 5980.58}  # -1,216
  2035/36: {credits: 5889.00}  # -1,565
