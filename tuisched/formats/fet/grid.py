"""Our week on FET's grid, where every day has the same hours and no activity runs across a break."""

from __future__ import annotations

from collections.abc import Iterable

from tuisched.model.school import School
from tuisched.model.week import Day, Period, Slot, Times, Week


class Grid:
    """Where blocks may run across breaks, the breaks are left out. Hours that a day lacks become breaks."""

    def __init__(self, school: School) -> None:
        days = school.week.days
        self.drops_breaks = school.settings.cross_breaks and any(
            max(lesson.usual_blocks) > 1 for lesson in school.active_lessons
        )
        rows = [day.teaching_rows if self.drops_breaks else tuple(range(len(day.periods))) for day in days]
        labels = [[day.periods[row].label for row in kept] for day, kept in zip(days, rows, strict=True)]
        longest = max(labels, key=len, default=[])
        self._cells = {
            Slot(day, row): Slot(day, column)
            for day, kept in enumerate(rows)
            for column, row in enumerate(kept, _offset(labels[day], longest))
        }
        periods = {cell: school.week.period(slot) for slot, cell in self._cells.items()}
        hours = _hour_names(periods, len(longest))
        taught = {cell for cell, period in periods.items() if period.teaches}
        self.week = Week(
            tuple(
                Day(
                    day.name,
                    tuple(Period(hour, pause="" if (at, row) in taught else "-") for row, hour in enumerate(hours)),
                )
                for at, day in enumerate(days)
            )
        )
        self.drops_breaks &= any(
            school.week.crosses_break(Slot(at, kept[0]), len(kept)) for at, kept in enumerate(rows) if kept
        )

    def cell(self, slot: Slot) -> Slot | None:
        """None where nothing is taught."""
        cell = self._cells.get(slot)
        return cell if cell in self.week.position else None

    def times(self, slots: Iterable[Slot]) -> Times:
        return frozenset(cell for slot in slots if (cell := self.cell(slot)) is not None)


def _offset(labels: list[str], longest: list[str]) -> int:
    """A day that starts at its period 2 lines up with the other days' period 2."""
    starts = range(len(longest) - len(labels) + 1)
    return next((start for start in starts if longest[start : start + len(labels)] == labels), 0)


def _hour_names(periods: dict[Slot, Period], count: int) -> list[str]:
    """The periods' own labels where the days agree on them, and otherwise plain numbers."""
    names = []
    for column in range(count):
        here = [period for cell, period in periods.items() if cell.row == column]
        labels = {period.label for period in here if period.teaches} or {here[0].label or here[0].pause}
        if len(labels) > 1:
            return [str(number + 1) for number in range(count)]
        names.append(labels.pop())
    return names
