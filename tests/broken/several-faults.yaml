# expect: :4: wacc.risk_free_rate | :5: wacc.gama | :6: wacc.risk_free_rate | :8: capital.land | :10: capital.margin
extends: 2025
wacc:
  risk_free_rate: 4.2
  gama: 0.5
  risk_free_rate: 4%
capital:
  land: -1
  margin:
    contingency: {of: [nothing]}
