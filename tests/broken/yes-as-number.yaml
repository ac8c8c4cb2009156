# expect: :4: annuity.years: "yes" is not a number
extends: 2025
annuity:
  years: yes
