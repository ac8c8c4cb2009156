# Made-up. It holds the keys that the other samples lack.
format: 1
year: 2040
status: scenario
procedure: v8-draft
title: Every key
provider: {technology: Battery, power_mw: 200 MW, energy_mwh: 800 MWh, capacity_credits: 190}
wacc:
  estimation_date: 30 September 2039
  risk_free_rate: {file: yields.csv, end: 30/09/2039, days: 2, term: 10, label: Bond rate, source: Made-up}
  debt_risk_premium: {cost_of_debt: 6%}
  corporate_tax_rate: 30%
  market_risk_premium: {value: 6%, source: Made-up}
  equity_beta: 1
  debt_issuance_cost: 0.2%
  gamma: 40%
  debt_share: 50%
indices:
  wages: {file: levels.csv, series: MADEUP, rates: {2039-40: 3%}, thereafter: 2%, label: Wages, source: Made-up}
capital:
  financing_years: 1
  plant:
    modules: 200,000/MWh
    works: {amount: $100m, as_at: 2038-06-30, escalate: wages}
    spares: {rate: 1%, of: modules}
  margin: {rate: 20%, of: [plant, transmission]}
  transmission: {line: 10m, substation: 100000/MW}
  land:
    land_valuations: {hectares: 7, regions: {north: 1m/ha, south: {price: 2m/ha, smallest_lot: 10}}}
fixed_om: {amount: 8m, as_at: 2042-10-01, escalate: 3%}
market_earnings: 20,000/MW
flexible:
  provider: {technology: Gas engine, power_mw: 100, capacity_credits: 95}
  capital: {plant: 2m/MW, margin: 10%, transmission: 20m, land: 1m}
  fixed_om: 30,000/MW
  market_earnings: 1m
annuity: {years: 20, tilt: 1.1}
rounding: {wacc: 0.01%, price: 500}
uncertainty:
  capital.plant.works: normal($100m, $5m)
