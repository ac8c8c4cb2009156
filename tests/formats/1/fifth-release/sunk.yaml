# MADE-UP: a plant with costs but no capital, which release 1.3.0 allows where that is sunk.
years:
  2030/31: {brcp: 400000, rct: 6000, credits: 6000}
discount_rate: 8%
facility: {name: Old plant, new: no, first_year: 2025/26, life: 6, power_mw: 100, capacity_credits: 100, fixed_om: 4m}
