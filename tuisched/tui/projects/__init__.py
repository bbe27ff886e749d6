"""Internal. Opening projects, and their versions and backups."""
