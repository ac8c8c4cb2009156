# expect: :6: | circle
extends: 2025
capital:
  margin:
    contingency:
      of: [margin]
