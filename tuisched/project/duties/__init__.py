"""Internal. What a user can do to rosters and cover. Each function gives the changed plan."""
