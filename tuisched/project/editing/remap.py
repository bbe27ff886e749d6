"""Carrying blocks, availability and rules over to a changed week."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

from tuisched.language import DAYS, PERIODS, tr
from tuisched.limits import MAX_DAYS, MAX_PERIODS_PER_DAY, require_within
from tuisched.model.entities import Room, SchoolClass, Teacher
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.model.timetable import Block, in_order
from tuisched.model.week import Day, Slot, Times, Week

Available = TypeVar("Available", Teacher, SchoolClass, Room)


class NewDay(NamedTuple):
    day: Day
    origin: int | None = None  # the old day that it continues
    rows: Mapping[int, int] | None = None  # old row to new; without it, the nth lesson period stays the nth


def unchanged_days(week: Week) -> list[NewDay]:
    return [NewDay(day, number) for number, day in enumerate(week.days)]


def with_days(plan: Plan, days: Sequence[NewDay]) -> Plan:
    require_within(len(days), MAX_DAYS, DAYS, tr("The week", "Minggu ini"))
    for new in days:
        require_within(len(new.day.periods), MAX_PERIODS_PER_DAY, PERIODS, new.day.name)
    school = plan.school
    carry = _Carry(school.week, days)
    rules = {
        number: replace(rule, when=carry.times(rule.when)) if rule.when else rule
        for number, rule in school.rules.items()
        if not rule.when or carry.times(rule.when)
    }
    school = replace(
        school,
        week=carry.new,
        teachers=carry.availability(school.teachers),
        classes=carry.availability(school.classes),
        rooms=carry.availability(school.rooms),
        rules=rules,
    )
    blocks = (moved for block in plan.timetable for moved in carry.block(school, block))
    return replace(plan, school=school, timetable=in_order(blocks))


class _Carry:
    def __init__(self, old: Week, days: Sequence[NewDay]) -> None:
        self.old, self.new = old, Week(tuple(new.day for new in days))
        self._continued = {new.origin: number for number, new in enumerate(days) if new.origin is not None}
        self._added = [number for number, new in enumerate(days) if new.origin is None]
        self._slots = {
            Slot(new.origin, was): Slot(number, now)
            for number, new in enumerate(days)
            if new.origin is not None
            for was, now in (_by_order(old.days[new.origin], new.day) if new.rows is None else new.rows).items()
        }
        self._known: dict[Times, Times] = {}

    def times(self, times: Times) -> Times:
        if times not in self._known:
            self._known[times] = frozenset(self._times(times) if times else ())
        return self._known[times]

    def availability(self, things: Mapping[int, Available]) -> dict[int, Available]:
        return {
            number: replace(thing, unavailable=self.times(thing.unavailable), rather_not=self.times(thing.rather_not))
            for number, thing in things.items()
        }

    def block(self, school: School, block: Block) -> Iterator[Block]:
        """The block where it now is, or the longest part of it that is still in one piece."""
        moved = [self._slots.get(slot) for slot in self.old.covered(block.start, block.length)]
        shortest = block.length if school.lessons[block.lesson].blocks else 1
        for length in range(len(moved), shortest - 1, -1):
            for first, start in enumerate(moved[: len(moved) - length + 1]):
                if (
                    start is not None
                    and list(self.new.covered(start, length)) == moved[first : first + length]
                    and (school.settings.cross_breaks or not self.new.crosses_break(start, length))
                ):
                    yield replace(block, start=start, length=length)
                    return

    def _times(self, times: Times) -> Iterator[Slot]:
        for slot in times:
            now = self._slots.get(slot)
            if now and (self.new.period(now).teaches or not self.old.period(slot).teaches):
                yield now
        for was, number in self._continued.items():
            if self.old.slots_of(was) and times.issuperset(self.old.slots_of(was)):
                yield from self.new.slots_of(number)
        # "The first two periods of every day" holds on a day that is added, too.
        days = [self.old.slots_of(day) for day in self.old.teaching_days]
        for number in self._added:
            for place, slot in enumerate(self.new.slots_of(number)):
                peers = [slots[place] for slots in days if place < len(slots)]
                if len(peers) > 1 and times.issuperset(peers):
                    yield slot


def _by_order(old: Day, new: Day) -> dict[int, int]:
    def pauses(day: Day) -> list[int]:
        return [row for row, period in enumerate(day.periods) if not period.teaches]

    return dict(
        (*zip(old.teaching_rows, new.teaching_rows, strict=False), *zip(pauses(old), pauses(new), strict=False))
    )
