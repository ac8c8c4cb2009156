# Made-up: a plant on the band, in years whose prices are on record.
format: 1
facility: {name: Old gas plant, new: no, power_mw: 120, capacity_credits: 110}
discount_rate: 7%
transitional: {floor: 125000, ceiling: 160000}
years:
  2026/27: {}
  2027/28: {forecast_cpi: 3%}
  2028/29: {forecast_cpi: 3%}
