# expect: :6: capital.margin.contingency.of | names nothing | "plant"
extends: 2025
capital:
  margin:
    contingency:
      of: [plnt]
