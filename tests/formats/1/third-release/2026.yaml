# A reconstruction of the ERA's final determination of 13 March 2026. Every value is second-hand: published by
# the ERA, but read in a third party's copy. The costs come from one public transcription, in the
# BESS-research-platform repository. They are rounded there, and its grouping may not be the ERA's.
format: 1
year: 2026
status: reconstruction
procedure: v8  # The version in force is not known. The formula of version 8 fits.
title: 2026 Benchmark Reserve Capacity Prices

provider:
  technology: Lithium battery
  power_mw:
    value: 200
    label: Power
    source: &determination Second-hand, from reports of the ERA's 2026 final determination
  energy_mwh:
    value: 1,200
    label: Storage
    source: *determination
  capacity_credits:
    value: 200
    label: Capacity credits
    source: *determination
  unit_costs_per: credit

# The WACC's parameters are not known.
wacc:
  nominal:
    value: 10.85%
    label: Nominal pre-tax WACC
    source: *determination

capital:
  plant:
    battery_modules:
      amount: 246.67m
      label: Lithium-ion battery modules
      source: &transcription Second-hand, from the BESS-research-platform repository's transcription of the ERA's figures
    power_conversion:
      amount: 51.24m
      label: Power conversion system
      source: *transcription
    balance_of_plant:
      amount: 50.13m
      label: Balance of plant
      source: *transcription
    construction:
      amount: 140.63m
      label: Construction
      source: *transcription
  margin:  # This determination has no contingency.
    other_indirect:
      amount: 47.21m
      label: Other indirect costs
      source: *transcription
  transmission:
    works:
      amount: 33.98m
      label: Transmission works
      source: *transcription
    fixed_capital_charge:
      amount: 100,000.00/MW  # a set charge, so it is not rounded
      label: Fixed capital charge
      source: *transcription
  land:
    amount: 4.37m
    label: Land
    source: *transcription

fixed_om:
  amount: 11.40m
  label: Fixed O&M
  source: *transcription

rounding:
  price:
    value: 100
    label: Rounding of the price
    source: Inferred from the second-hand price

# Second-hand, as above.
published:
  brcp.peak: 488,500
  brcp.flexible: 488,500
  capital.total: 625.64m
