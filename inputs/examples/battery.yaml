# MADE-UP: a battery priced from raw estimates and market data, for a cycle that has not happened.
format: 1
year: 2030
status: scenario
procedure: v8
title: Made-up example of a battery from raw estimates

provider:
  technology: Lithium iron phosphate battery
  power_mw: 200
  energy_mwh: 800
  capacity_credits: 200
  unit_costs_per: credit

wacc:
  risk_free_rate:
    file: data/made-up-yields.csv  # or RBA table F2 or F16, as downloaded
    end: 28 September 2029
    source: Made-up
  debt_risk_premium:
    file: data/made-up-bonds.csv
    end: 28 September 2029
    source: Made-up
  corporate_tax_rate: 30%

indices:
  # To start from published levels, add file: g1-data.csv and series: GCPIAG.
  cpi:
    source: Made-up
    rates:
      2029-30: 3.0%
      2030-31: 3.2%
    thereafter: 2.5%
  wages:
    source: Made-up
    rates:
      2029-30: 3.75%
      2030-31: 3.5%
    thereafter: 3.0%

capital:
  plant:
    battery_modules:
      amount: 200,000/MWh
      as_at: 2029-07-01
      escalate: none  # meant to stay flat
    power_conversion: 140,000/MW
    balance_of_plant:
      amount: $30m
      as_at: 2029-07-01
      escalate: cpi
    construction:
      amount: $72m
      as_at: 2029-07-01
      escalate: wages
  margin:
    other_indirect:
      amount: $28m
      as_at: 2029-07-01
      escalate: wages
    contingency:
      rate: 15%
      of: [plant, other_indirect, transmission, land]
  transmission:
    amount: $35m
    as_at: 2029-07-01
    escalate: 7.5%
  land:
    land_valuations:
      regions:
        pinjar: 1,100,000/ha
        kwinana:
          price: 1,800,000/ha
          smallest_lot: 8 ha
    as_at: 2029-07-01
    escalate: cpi

fixed_om:
  plant_maintenance:
    amount: $4.8m
    as_at: 2029-07-01
    escalate: wages
  network_charges:
    amount: $1.3m
    as_at: 2029-07-01
    escalate: cpi
  insurance:
    rate: 0.3%
    of: [plant]

uncertainty:
  capital.plant.battery_modules: triangular(160,000/MWh; 200,000/MWh; 220,000/MWh)
  capital.plant.construction: lognormal($72m, $8m)
  wacc.debt_risk_premium: uniform(1.6%, 2.4%)
