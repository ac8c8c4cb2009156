# expect: years.2030-31.curve | peak-2025
years:
  2030/31: {brcp: 400000, rct: 6000, credits: 6000, curve: peak-2052}
