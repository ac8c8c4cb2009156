# expect: :4: | inside double quotes, \r is a control character | single quotes
extends: 2025
wacc:
  risk_free_rate: {file: "data\rates.csv", end: 2024-09-30}
