# expect: :4: provider.capacity_credits | negative
extends: 2025
uncertainty:
  provider.capacity_credits: uniform(-5, 200)
