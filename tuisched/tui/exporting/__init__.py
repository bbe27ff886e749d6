"""Internal. Printing and exporting from the app."""
