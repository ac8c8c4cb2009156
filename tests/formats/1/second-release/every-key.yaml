# Made-up. It holds the keys of an outlook and a facility that the other samples lack.
format: 1
title: Every key of a facility
standing: Made-up
source: Made-up
benchmark: {file: 2026.yaml, set: {wacc.nominal: 10%}}
trends:
  capital: {2029/30: 2%, 2031/32: 1%}
  fixed_om: {value: 3%, source: Made-up}
extra_credits: 100
facility: {name: Battery, new: yes, first_year: 2029/30, power_mw: 100, energy_mwh: 600, fade: 1%}
discount_rate: 8%
fixed_price: {indexation: 2%, required_hours: 8}
years:
  2029/30: {rct: 6000, credits: 5900, storage_hours: 8, second_hand: [rct], inferred: [credits]}
  2030/31: {rct: 6000, credits: 6500, set: {capital.land: 10m}}
  2031/32: {rct: 6000, credits: 5900, benchmark: 2026.yaml}
uncertainty:
  years.*.credits: normal(0%, 2%)
correlations:
  years.*.credits: 0.5
