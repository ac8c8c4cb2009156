# expect: annuity.years.sorce | "source"
extends: 2025
annuity:
  years: {value: 20, sorce: x}
