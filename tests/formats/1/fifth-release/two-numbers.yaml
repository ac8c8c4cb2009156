# MADE-UP: capital as one amount, which release 1.3.0 added.
extends: ../third-release/2026.yaml
capital: 497.21m
fixed_om: 9.38m
