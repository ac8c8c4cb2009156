# expect: empty
