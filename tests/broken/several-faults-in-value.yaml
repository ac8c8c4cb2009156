# expect: :5: annuity.years: | :6: annuity.years.sorce | "source" | :7: annuity.years.lable | "label"
extends: 2025
annuity:
  years:
    value: twenty
    sorce: A study
    lable: Life
