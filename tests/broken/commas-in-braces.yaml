# expect: :4: capital.land.amount | split 9,947,818 | quotes
extends: 2025
capital:
  land: {amount: 9,947,818}
