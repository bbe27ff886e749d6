"""The load terms on one set of pieces, and the blocks of that set that are placed."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from tuisched.rules.primitives import Measure
from tuisched.solve.backtrack.measures import Days, Stay, Term, days_starting_late
from tuisched.solve.backtrack.shapes import MENDED_BY_AN_HOUR
from tuisched.solve.problem import LoadTerm, Problem

MOST_REMEMBERED = 200
_NEVER_ABOVE_THE_HOURS = (Measure.MAX_DAILY_PERIODS, Measure.MAX_WEEKLY_PERIODS, Measure.MAX_RUN)

HoursLeft = Callable[[int, set[int | None]], int]
"""A lesson's hours that are still to be placed, as long as one of these teachers may yet be its choice."""


class Tally:
    def __init__(self, problem: Problem, loads: Sequence[LoadTerm], hours_left: HoursLeft) -> None:
        self.teachers: dict[int, set[int | None]] = {}  # by lesson
        for number, _ in loads[0].members:
            piece = problem.pieces[number]
            self.teachers.setdefault(piece.lesson, set()).add(piece.teacher)
        terms = [Term(problem.school, load) for load in loads]
        self.musts = [term for term in terms if term.cost is None]
        self.wishes = [term for term in terms if term.cost is not None]
        self.history = [Days((), (0,) * len(problem.school.week.days))]
        self._hours_left = hours_left
        self._mendable = any(term.measure in MENDED_BY_AN_HOUR for term in self.musts)
        self._barred: dict[object, int] = {}

    @property
    def days(self) -> Days:
        return self.history[-1]

    def hours_to_come(self) -> int:
        return sum(self._hours_left(*each) for each in self.teachers.items()) if self._mendable else 0

    def excess(self, term: Term, days: Days, hours: int, *, final: bool) -> int:
        """What the hours to come cannot mend. A `final` timetable is judged as the checker judges it."""
        hopeful = term.measure is Measure.MAX_LATE_STARTS and not final
        amount = days_starting_late(term, days) if hopeful else term.amount(days)
        return amount - hours * MENDED_BY_AN_HOUR.get(term.measure, 0)

    def tolerate(self, *, final: bool) -> bool:
        """Accept what is broken now, and say whether anything is."""
        for term in self.musts:
            term.tolerated = max(0, self.excess(term, self.days, self.hours_to_come(), final=final))
        return any(term.tolerated for term in self.musts)

    def holds(self, *, final: bool) -> bool:
        hours = self.hours_to_come()
        return all(self.excess(term, self.days, hours, final=final) <= term.tolerated for term in self.musts)

    def barred(self, length: int, stays: Iterable[tuple[int, Stay]], day_slots: Sequence[int]) -> int:
        """The starts at which one more block would break a must beyond repair, whatever its room."""
        days, hours = self.days, max(0, self.hours_to_come() - length)
        key = (days, length, hours)
        if key not in self._barred:
            if len(self._barred) > MOST_REMEMBERED:
                self._barred.clear()
            barred, at_risk = 0, []
            periods = sum(map(int.bit_count, days.rows)) + length
            for term in self.musts:
                if term.measure is Measure.MAX_DAILY_MEETINGS and not term.tolerated:
                    used = [stay.day for stay in days.stays]
                    barred |= sum(slots for day, slots in enumerate(day_slots) if used.count(day) >= term.limit)
                elif term.measure < Measure.MAX_DAILY_BUILDING_CHANGES and (
                    term.measure not in _NEVER_ABOVE_THE_HOURS or periods > term.limit
                ):
                    at_risk.append(term)
            for start, stay in stays if at_risk else ():
                after = days.plus(stay)
                if any(self.excess(term, after, hours, final=False) > term.tolerated for term in at_risk):
                    barred |= 1 << start
            self._barred[key] = barred
        return self._barred[key]
