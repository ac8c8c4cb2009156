# expect: no such key to remove | "site_security"
extends: 2025
fixed_om:
  site_securty: remove
