# expect: :2: extends | circle
extends: extends-itself.yaml
