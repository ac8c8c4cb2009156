# expect: :6: | gap
discount_rate: 8%
facility: {name: A, new: no, power_mw: 1, capacity_credits: 1}
years:
  2030/31: {brcp: 400000, rct: 6000, credits: 6000}
  2032/33: {brcp: 400000, rct: 6000, credits: 6000}
