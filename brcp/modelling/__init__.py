"""The model that a year, an outlook and a facility each build, and the checks and settings that apply to all."""
