# Made-up. It holds the keys of an outlook and a facility that the other samples lack.
format: 1
extra_credits: {2030/31: 600, 2031/32: -100}
entry: {fills_to: 100%, from: 2030/31, most_a_year: 300}
long_run: 110%
discount_rate: 8%
facility:
  name: Peaker
  new: no
  first_year: 2029/30
  life: 4
  in_supply: no
  power_mw: 100
  capacity_credits: 100
  capital: {plant: 900/kW, site: 10m}
  financing_years: 1
  fixed_om: {amount: 2m, growth: 3%, label: Upkeep, source: Made-up}
  other_revenue: {amount: 10/kW/year, growth: -5%}
transitional: {floor: 150000, ceiling: 200000, last_year: 2029/30}
years:
  2029/30: {brcp: 400000, rct: 6000, credits: 5900}
  2030/31: {brcp: 400000, rct: 6000, credits: 5900}
  2031/32: {brcp: 400000, rct: 6000, credits: 5400}
