# MADE-UP: neither this plant nor these years' figures are real.
format: 1
title: Made-up example of an existing gas plant

facility:
  name: Gas turbine from before 2019 (made-up)
  new: no
  in_supply: yes
  power_mw: 160
  capacity_credits: 150
  firm_hours: 14
  can_burn_fossil_fuel: yes

discount_rate: 8%

transitional:  # the band in the first year below. It ends with 2030/31, and the plant then floats.
  floor: 155,000
  ceiling: 190,000
  lookback_from: 2030/31
  earlier_cpi_error: 4%

years:
  2029/30: {brcp: 430000, rct: 6500, credits: 6550, forecast_cpi: 2.5%, actual_cpi: 3.4%}
  2030/31: {brcp: 420000, rct: 6700, credits: 6900, forecast_cpi: 2.5%}
  2031/32: {brcp: 405000, rct: 6900, credits: 7400}
  2032/33: {brcp: 395000, rct: 7100, credits: 7800}
  2033/34: {brcp: 385000, rct: 7300, credits: 8150}
  2034/35: {brcp: 380000, rct: 7550, credits: 8250}
  2035/36: {brcp: 380000, rct: 7800, credits: 8300}
  2036/37: {brcp: 385000, rct: 8050, credits: 8200}
