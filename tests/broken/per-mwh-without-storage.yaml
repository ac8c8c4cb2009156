# expect: :4: capital.plant | no storage
extends: 2024
capital:
  plant: 222,000/MWh
