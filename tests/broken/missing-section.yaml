# expect: provider: is missing | wacc: is missing | status: is missing
format: 1
year: 2040
procedure: v8
