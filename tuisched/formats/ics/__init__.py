"""Internal. Calendars in the iCalendar format."""
