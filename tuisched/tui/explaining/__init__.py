"""Why a timetable is not complete, and what would fix it."""
