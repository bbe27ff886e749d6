"""Which cell of the timetable stands in which column and row."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from rich.cells import cell_len

from tuisched.model.school import School
from tuisched.model.week import Slot, Week
from tuisched.project.occupancy import Owner, Spot, owner_name
from tuisched.tui.text import fit
from tuisched.tui.timetable.rows import period_rows, short_label


class SheetRow(NamedTuple):
    label: str
    slots: Sequence[Slot | None]  # by column
    thin: bool = False
    day: str = ""  # where the rows run through the whole week


class Sheet:
    def __init__(self, week: Week, titles: Sequence[str], owners: Sequence[Owner], rows: Sequence[SheetRow]) -> None:
        self.week, self.titles, self.owners, self.rows = week, titles, owners, rows
        self.stacked = any(row.day for row in rows)

    def spot(self, column: int, row: int) -> Spot | None:
        slot = self.rows[row].slots[column]
        return None if slot is None else Spot(self.owners[column], slot)

    def place_of(self, spot: Spot) -> tuple[int, int]:
        """The column and row."""
        column = self.owners.index(spot.owner) if self.stacked else spot.slot.day
        return column, next(at for at, row in enumerate(self.rows) if row.slots[column] == spot.slot)

    def teaching_rows(self, column: int) -> list[int]:
        return [at for at, row in enumerate(self.rows) if row.slots[column] in self.week.position]

    def stepped(self, spot: Spot, across: int, down: int) -> Spot:
        """The cursor rests only where lessons are taught, so it steps over breaks."""
        column, row = self.place_of(spot)
        if across:
            columns = range(len(self.titles)) if self.stacked else self.week.teaching_days
            column = columns[max(0, min(len(columns) - 1, columns.index(column) + across))]
        rows = self.teaching_rows(column)
        nearest = min(range(len(rows)), key=lambda at: abs(rows[at] - row))
        return self.spot(column, rows[max(0, min(len(rows) - 1, nearest + down))]) or spot


def week_sheet(week: Week, owner: Owner) -> Sheet:
    days = range(len(week.days))
    rows = [
        SheetRow(short_label(row.label), [row.slots.get(day) for day in days], row.thin) for row in period_rows(week)
    ]
    return Sheet(week, [day.name for day in week.days], [owner] * len(days), rows)


def school_sheet(school: School, owners: Sequence[Owner]) -> Sheet:
    """The classes side by side, and the days one under another."""
    week = school.week
    names = _short_names([day.name or "-" for day in week.days])
    rows = [
        SheetRow(
            short_label(period.label) if period.teaches else "",
            [Slot(number, row)] * len(owners),
            not period.teaches,
            name,
        )
        for number, (day, name) in enumerate(zip(week.days, names, strict=True))
        for row, period in enumerate(day.periods)
    ]
    return Sheet(week, [owner_name(school, owner) for owner in owners], owners, rows)


def _short_names(names: Sequence[str]) -> list[str]:
    """Cut as short as still tells them apart."""
    for width in (7, 10, 14):
        short = [name if cell_len(name) <= width else fit(name, width) for name in names]
        if len(set(short)) == len(set(names)):
            break
    return short
