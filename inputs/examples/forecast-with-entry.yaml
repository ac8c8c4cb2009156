# The targets, the supply and the trend of plant costs are second-hand. Entry and the other trends are conventions.
format: 1
title: Capacity prices with new entry
standing: >
  Capacity prices could be about half of these if the regulator goes back to a gas turbine as its benchmark.
source: Second-hand, from AEMO's 2026 Electricity Statement of Opportunities, expected scenario

benchmark: 2026

# A year's change, in nominal dollars. A trend on one item overrides the trend on its group.
trends:
  # In real dollars, GenCost has an eight-hour battery at $2,032/kW in 2028-29, $1,488 in 2039-40 and $1,384 in
  # 2053-54. Inflation of 2.5%, the middle of the RBA's target, is added to the change between them.
  capital.plant:
    2029/30:
      value: -0.4%
      source: &gencost Second-hand, from CSIRO's GenCost 2025-26 consultation draft (Step Change), with 2.5% inflation
    2040/41: {value: 2.0%, source: *gencost}
  capital.transmission.fixed_capital_charge: {value: 0%, source: "Convention, as it is a set charge"}
  capital: {value: 2.5%, source: &inflation "Convention, at the middle of the RBA's inflation target"}
  fixed_om: {value: 2.5%, source: *inflation}

entry:
  fills_to: {value: 100%, source: "Convention, as the benchmark plant breaks even at the BRCP"}

# Credits are the supply from existing and committed plant.
years:
  2028/29: {}  # on record
  2029/30:
    rct: 6,475.05
    credits: 6,309.50
    flexible_rct: 2,737.58
    flexible_credits: 4,584.17
    second_hand: &supply [rct, credits, flexible_rct, flexible_credits]
  2030/31:
    rct: 6,644.50
    credits: 6,437.57
    flexible_rct: 2,882.32
    flexible_credits: 4,721.09
    second_hand: *supply
  2031/32:
    rct: 6,807.18
    credits: 5,726.59
    flexible_rct: 3,036.60
    flexible_credits: 4,526.18
    storage_hours: {value: 7.5, source: "Second-hand, from AEMO's forecast"}
    second_hand: *supply
  2032/33:
    rct: 6,897.27
    credits: 5,588.29
    flexible_rct: 3,004.04
    flexible_credits: 4,388.76
    second_hand: *supply
  2033/34:
    rct: 6,996.76
    credits: 5,553.98
    flexible_rct: 3,061.34
    flexible_credits: 4,355.26
    second_hand: *supply
  2034/35:
    rct: 7,196.58
    credits: 5,370.73
    flexible_rct: 3,092.84
    flexible_credits: 4,222.78
    second_hand: *supply
  2035/36:
    rct: 7,454.00
    credits: 5,292.83
    flexible_rct: 3,204.42
    flexible_credits: 4,145.46
    second_hand: *supply
