# expect: holds no keys
- 1
- 2
