# expect: :4: | tab | spaces
extends: 2025
capital:
	land: 9m
