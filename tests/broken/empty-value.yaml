# expect: :4: capital.land | has no value | never taken as zero
extends: 2025
capital:
  land:
