# MADE-UP: capital as one unit cost, with the keys that may stand beside it.
extends: ../third-release/2026.yaml
capital:
  amount: 2500/kW
  per: nameplate
  as_at: 1 April 2027
  escalate: 3%
  label: Turnkey price
  source: Made-up
  new: yes
  financing_years: 1
