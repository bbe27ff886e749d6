"""Internal. Why something cannot be done, and what would help."""
