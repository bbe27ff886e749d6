"""Internal. The Duties tab: rosters and cover."""
