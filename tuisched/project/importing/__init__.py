"""Internal. Bringing a source into a project that may already hold an earlier version of it."""
