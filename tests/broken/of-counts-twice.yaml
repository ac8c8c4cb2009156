# expect: counts capital.plant.construction twice
extends: 2025
capital:
  margin:
    contingency:
      of: [plant, construction]
