"""Each measure's amount for a set of placed blocks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import pairwise, permutations
from typing import NamedTuple

from tuisched.model.school import School
from tuisched.rules.primitives import Measure
from tuisched.solve.problem import LoadTerm, bits


class Stay(NamedTuple):
    """A placed block."""

    day: int
    rows: int  # one bit for each row of the day that it takes
    room: int | None


class Days(NamedTuple):
    """A set of placed blocks."""

    stays: tuple[Stay, ...]
    rows: tuple[int, ...]  # in use, for each day

    def plus(self, stay: Stay) -> Days:
        rows = list(self.rows)
        rows[stay.day] |= stay.rows
        return Days((*self.stays, stay), tuple(rows))


class Term:
    """A load term with its times as rows of each day."""

    def __init__(self, school: School, load: LoadTerm) -> None:
        self.school, self.measure, self.limit, self.flag = school, load.measure, load.limit, load.flag
        self.cost = load.cost
        self.tolerated = 0  # what the pins alone break a must by
        self.inside, self.outside = [0] * len(school.week.days), [0] * len(school.week.days)
        for slot in school.week.slots:
            (self.inside if slot in load.times else self.outside)[slot.day] |= 1 << slot.row

    def amount(self, days: Days) -> int:
        return _AMOUNTS[self.measure](self, days)


def _first(rows: int) -> int:
    return (rows & -rows).bit_length() - 1


def _spanned(rows: int) -> int:
    return (1 << rows.bit_length()) - (rows & -rows) if rows else 0


def _rows_between(early: Stay, late: Stay) -> int:
    return _first(late.rows) - early.rows.bit_length()


def _daily(term: Term, counts: Iterator[int]) -> int:
    return sum(count - term.limit for count in counts if count > term.limit)


def _too_long(term: Term, counts: Iterator[int]) -> int:
    return sum(count > term.limit for count in counts) if term.flag else _daily(term, counts)


def _weekly(term: Term, counts: Iterator[int]) -> int:
    return max(0, sum(counts) - term.limit)


def _meetings(days: Days) -> Iterator[int]:
    counts = [0] * len(days.rows)
    for stay in days.stays:
        counts[stay.day] += 1
    return iter(counts)


def _too_few_meetings(term: Term, days: Days) -> int:
    counts = list(_meetings(days))
    return sum(max(0, term.limit - counts[day]) for day in term.school.week.teaching_days)


def _gaps(term: Term, days: Days) -> Iterator[int]:
    return ((_spanned(rows) & ~rows & free).bit_count() for rows, free in zip(days.rows, term.outside, strict=True))


def _counted(term: Term, days: Days) -> Iterator[int]:
    return ((rows & inside).bit_count() for rows, inside in zip(days.rows, term.inside, strict=True))


def _runs(days: Days) -> Iterator[int]:
    return (len(run) for rows in days.rows for run in f"{rows:b}".split("0"))


def _lateness(term: Term, days: Days) -> list[int]:
    missed = (free & ((rows & -rows) - 1) for rows, free in zip(days.rows, term.outside, strict=True) if rows)
    return [rows.bit_count() for rows in missed if rows]


def _late_starts(term: Term, days: Days) -> int:
    late = _lateness(term, days)
    return sum(late) - min(len(late), term.limit)


def days_starting_late(term: Term, days: Days) -> int:
    """The days that still need an earlier block. One block can mend any lateness, so this is what a search counts."""
    late = _lateness(term, days)
    return len(late) - min(late.count(1), term.limit)


def _short_rest(term: Term, days: Days) -> int:
    week = days.rows + days.rows[: term.flag]
    return sum(
        max(0, term.limit - (len(day.periods) - evening.bit_length()) - _first(morning))
        for day, (evening, morning) in zip(term.school.week.days, pairwise(week), strict=False)
        if evening and morning
    )


def _at_once(term: Term, days: Days) -> Iterator[int]:
    running = Counter((stay.day, row) for stay in days.stays for row in bits(stay.rows & term.inside[stay.day]))
    return iter(running.values())


def _building_changes(term: Term, days: Days) -> Iterator[tuple[Stay, Stay]]:
    rooms = term.school.rooms
    housed = sorted(
        (stay.day, stay.rows, rooms[stay.room].building, stay)
        for stay in days.stays
        if stay.room is not None and rooms[stay.room].building
    )
    for (day, _, here, one), (next_day, _, there, other) in pairwise(housed):
        if day == next_day and here != there:
            yield one, other


def _changes_by_day(term: Term, days: Days) -> Iterator[int]:
    return iter(Counter(one.day for one, _ in _building_changes(term, days)).values())


def _changes_when_touching(term: Term, days: Days) -> int:
    pairs = permutations((stay for stay in days.stays if stay.room is not None), 2)
    return sum(
        one.day == other.day and one.room != other.room and not _rows_between(one, other) for one, other in pairs
    )


_AMOUNTS: dict[Measure, Callable[[Term, Days], int]] = {
    Measure.MAX_DAILY_PERIODS: lambda term, days: _too_long(term, map(int.bit_count, days.rows)),
    Measure.MAX_DAILY_MEETINGS: lambda term, days: _daily(term, _meetings(days)),
    Measure.MIN_DAILY_MEETINGS: _too_few_meetings,
    Measure.MIN_DAILY_PERIODS: lambda term, days: sum(
        max(0, term.limit - rows.bit_count()) for rows in days.rows if rows
    ),
    Measure.MAX_DAILY_GAPS: lambda term, days: _daily(term, _gaps(term, days)),
    Measure.MAX_WEEKLY_GAPS: lambda term, days: _weekly(term, _gaps(term, days)),
    Measure.MAX_DAYS: lambda term, days: _weekly(term, map(bool, _counted(term, days))),
    Measure.MIN_DAYS: lambda term, days: max(0, term.limit - sum(map(bool, days.rows))),
    Measure.MAX_RUN: lambda term, days: _too_long(term, _runs(days)),
    Measure.MAX_SPAN: lambda term, days: max(
        0, _daily(term, (_spanned(rows).bit_count() for rows in days.rows)) - term.flag
    ),
    Measure.MAX_LATE_STARTS: _late_starts,
    Measure.MIN_REST: _short_rest,
    Measure.MAX_WEEKLY_PERIODS: lambda term, days: _weekly(term, _counted(term, days)),
    Measure.MAX_SIMULTANEOUS: lambda term, days: _daily(term, _at_once(term, days)),
    Measure.ISOLATED: lambda term, days: sum((rows & ~(rows << 1) & ~(rows >> 1)).bit_count() for rows in days.rows),
    Measure.MAX_DAILY_BUILDING_CHANGES: lambda term, days: _daily(term, _changes_by_day(term, days)),
    Measure.MAX_WEEKLY_BUILDING_CHANGES: lambda term, days: _weekly(term, _changes_by_day(term, days)),
    Measure.MIN_BUILDING_GAP: lambda term, days: sum(
        _rows_between(one, other) < term.limit for one, other in _building_changes(term, days)
    ),
    Measure.MAX_ROOMS: lambda term, days: max(0, len({stay.room for stay in days.stays} - {None}) - term.limit),
    Measure.ROOM_CHANGES_WHEN_TOUCHING: _changes_when_touching,
}
