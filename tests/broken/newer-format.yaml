# expect: :2: format | newer | Upgrade
format: 2
something: new
