"""Internal. Every method on the open project, side by side."""
