"""Internal. The project file: SQLite, with migrations."""
