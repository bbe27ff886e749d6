"""The repeating week of a roster, and when two spans of it overlap."""

from __future__ import annotations

from collections.abc import Iterable

from tuisched.model.duties import DAY_MINUTES, Span
from tuisched.model.plan import Plan
from tuisched.model.text import name_key
from tuisched.model.times import weekday_of

SATURDAY = 5


class Cycle:
    """Days with a weekday's name stand on the real week, so Saturday night runs into Sunday, listed or not.

    Other names ("Day 1", "Senin A") follow each other as listed, and the last runs into the first.
    """

    def __init__(self, names: Iterable[str]) -> None:
        weekdays = {name: weekday_of(name) for name in names}
        opening = next((day for day in weekdays.values() if day is not None), 0)
        first = opening if opening >= SATURDAY else 0
        places: dict[int | str, int] = {}
        for name, day in weekdays.items():
            for key in [name_key(name)] if day is None else [(first + step) % 7 for step in range(7)]:
                places.setdefault(key, len(places))
        self._index = {name: places[name_key(name) if day is None else day] for name, day in weekdays.items()}
        self.length = len(places)

    def index(self, day: str) -> int:
        return self._index[day]

    def begins(self, span: Span) -> int:
        return self._index[span.day] * DAY_MINUTES + span.start

    def overlap(self, one: Span, other: Span) -> bool:
        """Touching ends do not overlap."""
        whole = self.length * DAY_MINUTES
        apart = self.begins(other) - self.begins(one)
        return apart % whole < one.minutes or -apart % whole < other.minutes

    def mask(self, span: Span) -> int:
        """One bit for each minute taken."""
        whole = self.length * DAY_MINUTES
        bits = ((1 << span.minutes) - 1) << self.begins(span)
        return bits & ((1 << whole) - 1) | bits >> whole


def cycle_of(plan: Plan) -> Cycle:
    duties, school_days = plan.duties, [day.name for day in plan.school.week.days]
    used = [shift.span.day for shift in duties.shifts.values()]
    used += [commitment.span.day for commitment in duties.commitments.values()]
    used += [meeting.span.day for meeting in duties.meetings.values()]
    follows_timetable = any(person.teacher is not None or person.courses for person in duties.staff.values())
    # A school week that the roster has nothing to do with must not come between its last day and its first.
    return Cycle(school_days + used if follows_timetable or set(used) <= set(school_days) else used)
