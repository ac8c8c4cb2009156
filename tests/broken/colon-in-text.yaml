# expect: :3: | quotes
extends: 2025
title: Draft: one
