"""Internal. Duty rosters, and cover for absent teachers."""
