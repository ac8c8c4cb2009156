# expect: :3: | Close the quotes
extends: 2025
title: "Draft
year: 2025
