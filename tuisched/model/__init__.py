"""Internal. Frozen data: the week, people, lessons, rules and timetable. No I/O."""
