"""Internal. The Timetable tab: grids, adjusting by hand and solving."""
