# A figure is published unless its key is under second_hand. Those were published by AEMO or the ERA,
# but read in third parties' copies. The 2024 review gives the first five years' credits and prices
# in whole MW and dollars, so only their decimals are second-hand. The CPI steps are inferred: they
# were worked back from the transitional prices, so giving those prices again is no check.
format: 1
title: Reserve Capacity Prices since 2021/22
transitional:
  floor:
    value: 114,000
    source: AEMO (second-hand)
  ceiling:
    value: 140,000
    source: AEMO (second-hand)
years:
  2021/22:
    brcp: 154,200
    rct: 4,482
    credits: 4,924.847
    curve: peak-2019
    published_price: 78,573.33
    published_transitional_price: 114,000.00
    second_hand: [credits, published_price, published_transitional_price]
    source: Energy Policy WA's 2024 review, Tables 2 to 4; AEMO
  2022/23:
    brcp: 141,900
    rct: 4,421
    credits: 4,807.237
    curve: peak-2019
    published_price: 85,294.19
    published_transitional_price: 115,425.00
    forecast_cpi: 1.25%
    second_hand: [credits, published_price, published_transitional_price]
    inferred: [forecast_cpi]
    source: Energy Policy WA's 2024 review, Tables 2 to 4; AEMO
  2023/24:
    brcp: 151,700
    rct: 4,396
    credits: 4,726.572
    curve: peak-2019
    published_price: 105,949.27
    published_transitional_price: 118,599.19
    forecast_cpi: 2.75%
    second_hand: [credits, published_price, published_transitional_price]
    inferred: [forecast_cpi]
    source: Energy Policy WA's 2024 review, Tables 2 to 4; AEMO
  2024/25:
    brcp: 165,700
    rct: 4,526
    credits: 4,596.425
    curve: peak-2019
    published_price: 194,783.54
    published_transitional_price: 150,745.81
    forecast_cpi: 3.5%
    second_hand: [credits, published_price, published_transitional_price]
    inferred: [forecast_cpi]
    source: Energy Policy WA's 2024 review, Tables 2 to 4; AEMO
  2025/26:
    brcp: 193,400
    rct: 5,543
    credits: 4,716.729
    curve: peak-2019
    published_price: 251,420.00
    published_transitional_price: 155,418.93
    forecast_cpi: 3.1%
    second_hand: [credits, published_price, published_transitional_price]
    inferred: [forecast_cpi]
    source: Energy Policy WA's 2024 review, Tables 2 to 4; AEMO
  2026/27:
    brcp: 230,000
    rct: 5,696
    credits: 5,952.655
    curve: peak-2019
    published_price: 216,091.78
    published_transitional_price: 160,392.34
    forecast_cpi: 3.2%
    second_hand: [rct, credits, published_price, published_transitional_price]
    inferred: [forecast_cpi]
    source: ERA's 2025 draft determination, Table 2; AEMO
  2027/28:
    brcp: 360,700
    rct: 6,238
    credits: 6,375.141
    curve: peak-2025
    published_price: 360,700.00
    published_transitional_price: 177,636.12
    published_flexible_price: 180,350
    second_hand: [brcp, rct, credits, published_price, published_transitional_price, published_flexible_price]
    source: AEMO; ERA
  2028/29:
    brcp: 488,500
    rct: 6,323
    credits: 6,715.022
    curve: peak-2025
    published_price: 459,191.55
    published_flexible_price: 244,250
    second_hand: [brcp, rct, credits, published_price, published_flexible_price]
    source: AEMO; ERA
