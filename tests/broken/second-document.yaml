# expect: :3: | second document
extends: 2025
---
year: 2026
