# The targets and supply are second-hand. The trends are MADE-UP.
format: 1
title: Capacity prices with no new entry (illustration)
standing: >
  This is an illustration with no new entry, on made-up cost trends.
  No published price has tested the shortage side of the curve.
source: Second-hand, from AEMO's 2026 Electricity Statement of Opportunities, expected scenario

benchmark: 2026

trends:  # a year's change. A trend on one item overrides the trend on its group.
  capital.plant.battery_modules: {value: -6%, source: Made-up}
  capital.transmission.fixed_capital_charge: {value: 0%, source: Made-up}
  capital: {value: 3%, source: Made-up}
  fixed_om: {value: 2.5%, source: Made-up}

extra_credits: 0  # MW of new entry, in every year that is not on record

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
