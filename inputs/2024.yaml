# The ERA's final determination for 2026/27. Every value is published, and is taken from the tables
# of the ERA's 2025 draft determination, which restates them. Unit costs there are in whole dollars.
format: 1
year: 2024
status: final
procedure: v7
title: 2024 Benchmark Reserve Capacity Price

provider:
  technology: Open cycle gas turbine
  power_mw:
    value: 160
    label: Power
    source: 2025 draft determination, chapter 2
  capacity_credits:
    value: 151.17
    label: Capacity credits
    source: 2025 draft determination, Table 8
  unit_costs_per: credit

wacc:
  estimation_date: 2023-10-31
  risk_free_rate:
    value: 4.69%
    label: Risk-free rate
    source: 2025 draft determination, Table 12
  debt_risk_premium:
    value: 2.153%
    label: Debt risk premium
    source: 2025 draft determination, Table 12
  corporate_tax_rate:
    value: 30%
    label: Corporate tax rate
    source: 2025 draft determination, Table 12

capital:
  plant:
    amount: 974,854/MW
    label: Plant
    source: 2025 draft determination, Table 9
  margin:
    rate: 16.35%
    label: Margin
    source: 2025 draft determination, Table 9
  transmission:
    amount: 207,493/MW
    label: Transmission
    source: 2025 draft determination, Table 9
  fuel:
    amount: 8,580,419
    label: Fuel
    source: 2025 draft determination, Table 9
  land:
    amount: 3,075,732
    label: Land
    source: 2025 draft determination, Table 9

fixed_om:
  plant_maintenance:
    amount: 17,688/MW
    label: Plant maintenance
    source: 2025 draft determination, Table 10 (generation O&M)
  connection_assets:
    amount: 691/MW
    label: Connection assets
    source: 2025 draft determination, Table 10 (switchyard and line)
  network_charges:
    amount: 13,037/MW
    label: Network charges
    source: 2025 draft determination, Table 10
  insurance:
    amount: 8,392/MW
    label: Asset insurance
    source: 2025 draft determination, Table 10

# The published capital cost implies that the WACC was not rounded, so there is no rounding block.

published:
  # Table 2
  brcp.peak: 230,000
  # Table 12
  wacc.return_on_equity_pre_tax: 11.28%
  wacc.return_on_debt: 6.94%
  wacc.nominal: 9.54%
  # Table 9
  capital.total: 224,489,747
  capital.annualised: 28,751,257
  # Table 2 and its footnote
  fixed_om.total: 6,017,942
  fixed_om.per_mw: 39,809.10
