"""Internal. The Data tab: the week, lessons, teachers, classes, subjects, rooms and settings."""
