"""Duty rosters and cover, as data.

Days go by name, not by their place in the school's week: a roster may run on days without lessons, or without a
school at all. Times are minutes after midnight, and an end that is not after its start falls on the next day.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

DAY_MINUTES = 24 * 60


class Span(NamedTuple):
    day: str
    start: int
    end: int

    @property
    def minutes(self) -> int:
        return (self.end - self.start) % DAY_MINUTES or DAY_MINUTES


@dataclass(frozen=True)
class Caps:
    """None sets no limit. A shift counts for the day on which it starts."""

    shifts_per_day: int | None = None
    shifts_per_week: int | None = None
    hours_per_day: float | None = None
    hours_per_week: float | None = None


@dataclass(frozen=True)
class Person:
    id: int
    name: str
    tags: tuple[str, ...] = ()
    courses: tuple[str, ...] = ()
    caps: Caps = Caps()  # each one that is set replaces the roster's own
    teacher: int | None = None  # the teacher who this is, whose lessons are commitments


@dataclass(frozen=True)
class Shift:
    id: int
    span: Span
    people: int = 1
    avoid: tuple[str, ...] = ()  # a wish: nobody with one of these tags
    place: str = ""


@dataclass(frozen=True)
class Commitment:
    id: int
    person: int
    span: Span
    kind: str = "other"


@dataclass(frozen=True)
class Meeting:
    """A lecture or an exam: a commitment of everyone who takes the course."""

    id: int
    course: str
    span: Span
    kind: str = "lecture"


class Post(NamedTuple):
    """One person on one shift."""

    shift: int
    person: int
    pinned: bool = False


Roster = tuple[Post, ...]
"""Kept sorted, so that equal rosters compare equal."""


class Absence(NamedTuple):
    date: str  # ISO 8601
    day: str  # the day of the timetable that runs on that date
    teacher: int
    periods: tuple[str, ...] = ()  # their labels; empty: the whole day


class Cover(NamedTuple):
    """One period taken for an absent teacher. It outlives the timetable, so the lesson is kept in words."""

    date: str
    period: str
    absent: int | None  # None once that teacher is deleted
    substitute: int
    lesson: str = ""


@dataclass(frozen=True)
class Duties:
    """The mappings go by id, keep the user's order, and are never changed in place."""

    staff: Mapping[int, Person] = field(default_factory=dict)
    shifts: Mapping[int, Shift] = field(default_factory=dict)
    commitments: Mapping[int, Commitment] = field(default_factory=dict)
    meetings: Mapping[int, Meeting] = field(default_factory=dict)
    roster: Roster = ()
    caps: Caps = Caps()
    ignored: tuple[str, ...] = ()  # kinds of commitment that are switched off
    all_teachers: bool = False  # guru piket: every teacher, present or added later, is on the staff
    absences: tuple[Absence, ...] = ()
    covers: tuple[Cover, ...] = ()
