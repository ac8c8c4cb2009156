# The 2025 inputs with a longer annuity, a question that the 2011 working group asked.
extends: 2025
title: 2025 inputs with a 30-year annuity

annuity:
  years:
    value: 30
    source: Made-up. Nothing is added for replacing the battery.
