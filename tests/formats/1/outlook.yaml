# MADE-UP: a file of years for brcp history. It is no forecast.
format: 1
title: Made-up outlook

years:
  2030/31: {brcp: 430000, rct: 6500, credits: 6550}
  2031/32: {brcp: 420000, rct: 6700, credits: 6900}
  2032/33: {brcp: 405000, rct: 6900, credits: 7400}
  2033/34: {brcp: 395000, rct: 7100, credits: 7800}
  2034/35: {brcp: 385000, rct: 7300, credits: 8150}
  2035/36: {brcp: 380000, rct: 7550, credits: 8250}
