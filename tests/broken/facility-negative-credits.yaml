# expect: facility.capacity_credits | negative | facility.new | years: is missing
discount_rate: 8%
facility: {name: A, new: maybe, power_mw: 1, capacity_credits: -1}
