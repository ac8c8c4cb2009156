# expect: *name has no
extends: 2025
title: *name
