# MADE-UP: a gas turbine under procedure version 7, for a cycle that has not happened.
format: 1
year: 2034
status: scenario
procedure: v7
title: Made-up example of a gas turbine with connection history

provider:
  technology: Open cycle gas turbine
  power_mw: 160
  capacity_credits: 152
  unit_costs_per: credit

wacc:
  risk_free_rate: 4.5%
  debt_risk_premium: 2.1%
  corporate_tax_rate: 30%

indices:
  cpi:
    source: Made-up
    thereafter: 2.5%

capital:
  plant: 1,000,000/MW
  margin:  # a sum of rates of plant
    project_management: 2%
    insurance: 1.5%
    raising_capital: 3%
    approvals_and_legal: 2%
    owners_engineers: 3.5%
    contingency: 5%
  transmission:
    past_connections:
      connections:
        station_a: {year: 2034-35, cost: $18m, certified_mw: 100}
        station_b: {year: 2033-34, cost: $12m, certified_mw: 90}
        station_c: {year: 2033-34, cost: $9m, certified_mw: 50}
        wind_farm: {year: 2032-33, cost: $60m, certified_mw: 40, excluded: sited-for-energy-source}
        station_d: {year: 2031-32, cost: $21m, certified_mw: 150}
        station_e: {year: 2030-31, cost: $6m, certified_mw: 50}
      # 2032-33 has no eligible connection, so it takes its estimate. The first and last set the escalation.
      generic_estimates:
        2029-30: $20m
        2032-33: $24m
        2034-35: $27m
  fuel:
    storage_and_handling:
      amount: $6.5m
      as_at: 2033-07-01
      escalate: cpi
    first_fill:
      tank_fill:
        heat_rate: 11.5 GJ/MWh
        price: $35/GJ
      as_at: 2033-07-01
      escalate: cpi
  land:
    land_valuations:
      regions:
        collie: 300,000/ha
        kemerton: {price: "250,000/ha", smallest_lot: 5 ha}
        pinjar: 1,100,000/ha
        kwinana: 1,800,000/ha
        north_country: 350,000/ha
        kalgoorlie: 700,000/ha
    as_at: 2033-07-01
    escalate: cpi

fixed_om:
  plant_maintenance:
    five_year_periods: [$10m, $12m, $18m]
    as_at: 2033-07-01
    escalate: 3.5%
  connection_assets: 700/MW
  network_charges: 13,000/MW
  insurance: 8,400/MW
