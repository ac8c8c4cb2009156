# MADE-UP, but for the margin's rates: the March 2011 draft procedure, which prices each location
# and takes the lowest. This is not the determination that was made in 2011.
format: 1
year: 2011
status: scenario
procedure: v5-draft
title: Made-up example of a determination by location

provider:
  technology: Open cycle gas turbine
  power_mw: 160
  summer_derating: 1.18
  unit_costs_per: credit

wacc:
  risk_free_rate: 5.6%
  debt_risk_premium: 3.5%
  corporate_tax_rate: 30%
  expected_inflation: 2.5%  # or inflation_forecasts: [3.0%, 2.75%]

capital:
  plant: {amount: "800,000/MW", per: nameplate}
  margin:  # published, and 18.6% in all
    project_management: {rate: 1.9%, source: &published "SKM for the 2011 working group, Table 1"}
    insurance: {rate: 1.5%, source: *published}
    contingencies: {rate: 5.0%, source: *published}
    raising_capital: {rate: 4.0%, source: *published}
    environmental_approvals: {rate: 0.7%, source: *published}
    legal: {rate: 1.2%, source: *published}
    engineers_for_design: {rate: 0.4%, source: *published}
    engineers_for_construction: {rate: 3.0%, source: *published}
    spares: {rate: 0.8%, source: *published}
    site_services: {rate: 0.1%, source: *published}
  fuel: $3m

locations:
  a:
    label: Location A
    plant_uplift: 1.00
    transmission: $20m
    land: $3m
  b:
    label: Location B
    plant_uplift: 1.05
    transmission: $15m
    land: $0.5m

fixed_om: 26,000/MW
