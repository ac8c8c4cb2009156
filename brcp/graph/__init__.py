"""Numbers that remember how they were made. Nothing here knows of electricity."""
