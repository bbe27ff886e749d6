"""The days of the week and their periods."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple


class Slot(NamedTuple):
    """A place in the week. `row` counts all of the day's periods, breaks included."""

    day: int
    row: int


Times = frozenset[Slot]


@dataclass(frozen=True)
class Period:
    label: str
    start: int | None = None  # minutes after midnight
    end: int | None = None
    pause: str = ""  # the name of a break or an assembly; empty where lessons are taught

    @property
    def teaches(self) -> bool:
        return not self.pause


@dataclass(frozen=True)
class Day:
    name: str
    periods: tuple[Period, ...]

    @cached_property
    def teaching_rows(self) -> tuple[int, ...]:
        return tuple(row for row, period in enumerate(self.periods) if period.teaches)


@dataclass(frozen=True)
class Week:
    days: tuple[Day, ...] = ()

    @cached_property
    def slots(self) -> tuple[Slot, ...]:
        """The teaching slots, in order."""
        return tuple(Slot(number, row) for number, day in enumerate(self.days) for row in day.teaching_rows)

    @cached_property
    def position(self) -> dict[Slot, int]:
        """Each teaching slot's place in `slots`."""
        return {slot: number for number, slot in enumerate(self.slots)}

    @cached_property
    def teaching_days(self) -> tuple[int, ...]:
        return tuple(number for number, day in enumerate(self.days) if day.teaching_rows)

    def period(self, slot: Slot) -> Period:
        return self.days[slot.day].periods[slot.row]

    def slots_of(self, day: int) -> tuple[Slot, ...]:
        return tuple(Slot(day, row) for row in self.days[day].teaching_rows)

    def covered(self, start: Slot, length: int) -> tuple[Slot, ...]:
        """The slots that a block takes, stepping over breaks. Fewer than `length` where the day ends first."""
        first = self.position.get(start)
        if first is None:
            return ()
        slots = self.slots[first : first + length]
        if slots and slots[-1].day != start.day:
            return tuple(slot for slot in slots if slot.day == start.day)
        return slots

    def crosses_break(self, start: Slot, length: int) -> bool:
        slots = self.covered(start, length) if length > 1 else ()
        return bool(slots) and slots[-1].row - start.row >= len(slots)
