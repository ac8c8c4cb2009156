# expect: :2: extends: "1999" is not found
extends: 1999
