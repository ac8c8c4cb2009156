"""A year's file: its keys, its rules, scenarios, and how it is found and loaded."""
