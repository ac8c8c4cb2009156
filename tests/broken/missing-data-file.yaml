# expect: nowhere.csv: no such file | :4: wacc.risk_free_rate.file
extends: 2025
wacc:
  risk_free_rate: {file: nowhere.csv, end: 2024-09-30}
