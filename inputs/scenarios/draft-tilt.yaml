# The 2025 inputs with the annuity tilt that the draft of procedure version 8 proposed.
extends: 2025
title: 2025 inputs with the draft procedure's tilt

annuity:
  tilt:
    value: 1.24
    source: Draft procedure version 8, clause 4.1.2
