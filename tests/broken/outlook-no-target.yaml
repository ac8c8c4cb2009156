# expect: :3: years.2030-31.rct | above 0
years:
  2030/31: {brcp: 400000, rct: 0, credits: 6000}
