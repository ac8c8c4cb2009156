# MADE-UP: a gas turbine as the benchmark for 2029/30. A draft of September 2026 proposes one (second-hand), but
# none of its costs is known. The WACC, the land and the fixed capital charge stay as in the 2026 reconstruction.
extends: 2026
year: 2027
title: Gas turbine (made-up)

provider:
  technology: Open cycle gas turbine
  power_mw: {value: 190, source: Made-up}
  energy_mwh: remove
  capacity_credits: {value: 170, source: "Made-up, derated for a hot day"}
  unit_costs_per: nameplate

exchange_rates:
  usd: {value: 0.65, source: Made-up}

capital:
  plant:
    battery_modules: remove
    power_conversion: remove
    turbine: {amount: USD 850/kW, label: Turbine and generator, source: Made-up}
    balance_of_plant: {amount: 420/kW, source: Made-up}
    construction: {amount: 650/kW, source: Made-up}
  margin:
    other_indirect: {amount: 260/kW, source: Made-up}
  transmission:
    works: {amount: 32m, source: Made-up}
  fuel:
    storage: {amount: 14m, label: Fuel storage and handling, source: Made-up}
    first_fill:
      tank_fill: {heat_rate: 10.5 GJ/MWh, price: 35/GJ}
      label: First fill of fuel
      source: Made-up

fixed_om: {amount: 48/kW/year, source: Made-up}

annuity:
  years: {value: 25, source: Made-up}
