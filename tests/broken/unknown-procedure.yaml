# expect: procedure: "v9" is not known
extends: 2025
procedure: v9
