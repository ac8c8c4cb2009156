# MADE-UP: an eight-hour battery, valued over its life in a market that new plant enters.
extends: forecast-with-entry.yaml

discount_rate: {value: 10.85%, source: Made-up}

facility:
  name: Eight-hour battery (made-up)
  new: yes
  first_year: 2029/30
  life: 20
  in_supply: no  # the outlook's credits do not hold it, so its own are added
  power_mw: {value: 150, source: Made-up}
  energy_mwh: {value: 1200, source: Made-up}
  fade: {value: 2%, source: Made-up}
  capital:
    storage: {value: 205/kWh, source: Made-up}
    power: {value: 1740/kW, source: Made-up}
  fixed_om: {amount: 57/kW/year, growth: 2.5%, source: Made-up}
  other_revenue: {amount: 100/kW/year, source: Made-up}  # from energy and other services, net
