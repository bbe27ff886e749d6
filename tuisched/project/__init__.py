"""Internal. What a user can do to an open project."""
