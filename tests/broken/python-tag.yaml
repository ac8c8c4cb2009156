# expect: :3: title | tag | not allowed
extends: 2025
title: !!python/name:builtins.print
