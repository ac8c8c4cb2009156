# Every value is published in the ERA's draft determination of 6 November 2024, whose tables are cited.
# The inputs of the final determination are not held here.
format: 1
year: 2025
status: draft
procedure: v8
title: 2025 Benchmark Reserve Capacity Prices

provider:
  technology: Lithium iron phosphate battery
  power_mw:
    value: 200
    label: Power
    source: Draft determination, chapter 3
  energy_mwh:
    value: 800
    label: Storage
    source: Draft determination, chapter 3
  capacity_credits:
    value: 200
    label: Capacity credits
    source: Draft determination, section 4.1
  unit_costs_per: credit

wacc:
  estimation_date: 2024-09-30
  risk_free_rate:
    value: 3.95%
    label: Risk-free rate
    source: Draft determination, Table 12
  debt_risk_premium:
    value: 1.892%
    label: Debt risk premium
    source: Draft determination, Table 12
  corporate_tax_rate:
    value: 30%
    label: Corporate tax rate
    source: Draft determination, Table 12

# The ERA has already taken these to 1 April 2027.
capital:
  plant:
    battery_modules:
      amount: 177,600,000
      label: Lithium-ion battery modules
      source: Draft determination, Table 4
    power_conversion:
      amount: 27,800,000
      label: Power conversion system
      source: Draft determination, Table 4
    balance_of_plant:
      amount: 30,856,922
      label: Balance of plant
      source: Draft determination, Table 4
    construction:
      amount: 77,237,106
      label: Construction
      source: Draft determination, Table 3
  margin:
    other_indirect:
      amount: 30,149,414
      label: Other indirect costs
      source: Draft determination, Table 3
    contingency:
      rate: 15%
      # The ERA does not list this base. It is the one that gives the 58,901,019 of Table 3.
      of: [plant, other_indirect, transmission, land]
      label: Contingency
      source: Draft determination, section 5.5.2
  transmission:
    amount: 39,082,200
    label: Transmission
    source: Draft determination, Table 3
  land:
    amount: 9,947,818
    label: Land
    source: Draft determination, Table 3

fixed_om:
  plant_maintenance:
    amount: 5,046,096
    label: Plant maintenance
    source: Draft determination, Table 6
  connection_assets:
    amount: 124,983
    label: Connection assets
    source: Draft determination, Table 6
  network_charges:
    amount: 1,368,150
    label: Network charges
    source: Draft determination, Table 6
  corporate_overheads:
    amount: 1,214,511
    label: Corporate overheads
    source: Draft determination, Table 6
  site_security:
    amount: 180,773
    label: Site security
    source: Draft determination, Table 6
  council_rates:
    amount: 198,124
    label: Local government rates
    source: Draft determination, Table 6

# No source states a rule. These are the steps that the published results imply.
rounding:
  wacc:
    value: 0.01%
    label: Rounding of the WACC
    source: Inferred from the capital cost in Table 3
  price:
    value: 1,000
    label: Rounding of the price
    source: Inferred from the price in Table 1

published:
  # Table 1
  brcp.peak: 354,000
  brcp.flexible: 354,000
  # Table 12
  wacc.return_on_equity_pre_tax: 12.84%
  wacc.return_on_debt: 6.01%
  wacc.nominal: 10.10%
  # Table 9
  capital.plant_per_mw: 1,567,470
  capital.margin_share: 28.4%
  capital.transmission_per_mw: 195,411
  # Table 3
  capital.margin.contingency: 58,901,019
  capital.financing: 22,256,061
  capital.total: 473,830,540
  capital.annualised: 62,652,303
  # Table 6, whose items add up to $1 more than its total, and Table 10
  fixed_om.total: 8,132,636
  fixed_om.per_mw: 40,663
  fixed_om.plant_maintenance.per_mw: 25,230
  fixed_om.connection_assets.per_mw: 625
  fixed_om.network_charges.per_mw: 6,841
  # Table 7
  capital.plant.battery_modules.share: 33.2%
  capital.total.share: 88.5%
  fixed_om.share: 11.5%
