# MADE-UP: a four-hour battery in the years of the illustrative forecast.
extends: forecast.yaml

facility:
  name: Battery of 100 MW (made-up)
  new: yes
  first_year: 2029/30
  in_supply: yes  # it is taken to be one of the outlook's committed projects
  power_mw: 100
  energy_mwh: 400
  fade: 2%  # its credits are worked out for each year
  flexible_credits: 100

discount_rate: 9%
