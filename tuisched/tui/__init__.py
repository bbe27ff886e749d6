"""Internal. The terminal app."""
