# expect: :4: capital.transmision: unknown key. Did you mean "transmission"?
extends: 2025
capital:
  transmision: 30m
