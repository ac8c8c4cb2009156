# expect: :4: provider.capacity_credits | above 0
extends: 2025
provider:
  capacity_credits: 0
