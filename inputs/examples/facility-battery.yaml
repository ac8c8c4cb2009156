# MADE-UP: neither this battery nor these years' figures are real.
format: 1
title: Made-up example of a new long-duration battery

facility:
  name: Eight-hour battery (made-up)
  new: yes
  in_supply: yes  # the credits below hold it
  power_mw: 100
  energy_mwh: 800
  capacity_credits: 100
  flexible_credits: 100
  renewable_source: yes

discount_rate: 9%

fixed_price:
  indexation: none  # or cpi, or a rate
  storage_requirement_hours: 4

years:
  2030/31: {brcp: 430000, rct: 6500, credits: 6550, flexible_rct: 2300, flexible_credits: 2100}
  2031/32: {brcp: 420000, rct: 6700, credits: 6900, flexible_rct: 2450, flexible_credits: 2350}
  2032/33: {brcp: 405000, rct: 6900, credits: 7400, flexible_rct: 2600, flexible_credits: 2750}
  2033/34: {brcp: 395000, rct: 7100, credits: 7800, flexible_rct: 2750, flexible_credits: 3000}
  2034/35: {brcp: 385000, rct: 7300, credits: 8150, flexible_rct: 2900, flexible_credits: 3300}
  2035/36: {brcp: 380000, rct: 7550, credits: 8250, flexible_rct: 3050, flexible_credits: 3450}
  2036/37: {brcp: 380000, rct: 7800, credits: 8300, flexible_rct: 3200, flexible_credits: 3450}
  2037/38: {brcp: 385000, rct: 8050, credits: 8200, flexible_rct: 3350, flexible_credits: 3400}
  2038/39: {brcp: 390000, rct: 8300, credits: 8150, flexible_rct: 3500, flexible_credits: 3400}
  2039/40: {brcp: 395000, rct: 8550, credits: 8000, flexible_rct: 3650, flexible_credits: 3450}
  2040/41: {brcp: 400000, rct: 8800, credits: 8500, flexible_rct: 3800, flexible_credits: 3750}
  2041/42: {brcp: 410000, rct: 9050, credits: 9100, flexible_rct: 3950, flexible_credits: 4000}
