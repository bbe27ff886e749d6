"""Internal. Every rule kind, each defined in one place."""
