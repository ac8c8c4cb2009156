"""The one model that a year, an outlook and a facility each build, and what is done to any of them."""
