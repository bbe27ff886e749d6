"""The figures of the reports: teachers' loads, room use and students' waiting time."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from statistics import fmean

from tuisched.model.school import School
from tuisched.model.timetable import Block, Timetable
from tuisched.model.week import Slot, Times, Week
from tuisched.rules.checker import live_blocks


@dataclass(frozen=True)
class TeacherLoad:
    teacher: int
    assigned: int  # the hours of their lessons, and of those that they were chosen for, placed or not
    placed: int
    cap: int | None
    gaps: int
    by_day: tuple[int, ...]  # periods placed on each day of the week

    @property
    def days(self) -> int:
        return sum(map(bool, self.by_day))

    @property
    def over_cap(self) -> int:
        return 0 if self.cap is None else max(0, self.assigned - self.cap)


@dataclass(frozen=True)
class RoomUse:
    room: int
    used: int
    open: int

    @property
    def share(self) -> float:
        return self.used / self.open if self.open else 0.0


@dataclass(frozen=True)
class Waiting:
    group: int  # a smallest class
    periods: int  # idle open teaching periods between a day's first lesson and its last
    days: int  # at school
    lesson_periods: int

    @property
    def per_day(self) -> float:
        return self.periods / self.days if self.days else 0.0


def teacher_loads(school: School, timetable: Timetable) -> list[TeacherLoad]:
    blocks = live_blocks(school, timetable)
    chosen = {(block.lesson, block.teacher) for block in blocks}
    busy = _busy(school, blocks, school.teachers, school.teachers_of)
    loads = []
    for number, teacher in school.teachers.items():
        lessons = school.lessons_of_teacher[number]
        assigned = sum(each.hours for each in lessons if number in each.teachers or (each.id, number) in chosen)
        by_day = tuple(sum(slot.day == day for slot in busy[number]) for day in range(len(school.week.days)))
        gaps = _gaps(school.week, set(busy[number]), teacher.unavailable)
        loads.append(TeacherLoad(number, assigned, len(busy[number]), teacher.max_hours, gaps, by_day))
    return loads


def room_uses(school: School, timetable: Timetable) -> list[RoomUse]:
    busy = _busy(school, live_blocks(school, timetable), school.rooms, lambda block: block.rooms)
    week = frozenset(school.week.slots)
    return [RoomUse(room.id, len(set(busy[room.id])), len(week - room.unavailable)) for room in school.rooms.values()]


def waiting_times(school: School, timetable: Timetable) -> list[Waiting]:
    blocks = live_blocks(school, timetable)
    busy = _busy(school, blocks, school.smallest_classes, lambda block: school.students[block.lesson])
    found = []
    for group in school.smallest_classes:
        slots = set(busy[group])
        gaps = _gaps(school.week, slots, school.class_unavailable[group])
        found.append(Waiting(group, gaps, len({slot.day for slot in slots}), len(slots)))
    return found


def programme_of(school: School, group: int) -> str:
    """Its own programme, or else that of a class that it is a part of."""
    named = (school.classes[number].programme for number in (group, *sorted(school.wholes[group])))
    return next(filter(None, named), "")


def waiting_by_programme(school: School, waits: Iterable[Waiting]) -> dict[str, float]:
    """Periods waited per day at school, as the mean of each programme's classes that have lessons."""
    means: dict[str, list[float]] = {}
    for wait in waits:
        if wait.days:
            means.setdefault(programme_of(school, wait.group), []).append(wait.per_day)
    return {programme: fmean(values) for programme, values in means.items()}


def mean_waiting(school: School, timetable: Timetable) -> float:
    """Periods waited per day at school, with each programme (regular, evening) counting alike."""
    means = waiting_by_programme(school, waiting_times(school, timetable))
    return fmean(means.values()) if means else 0.0


def _busy(
    school: School, blocks: Iterable[Block], owners: Iterable[int], owners_of: Callable[[Block], Iterable[int]]
) -> dict[int, list[Slot]]:
    busy: dict[int, list[Slot]] = {owner: [] for owner in owners}
    for block in blocks:
        slots = school.slots_of(block)
        for owner in owners_of(block):
            busy.setdefault(owner, []).extend(slots)
    return busy


def _gaps(week: Week, busy: set[Slot], away: Times) -> int:
    rows: dict[int, list[int]] = {}
    for slot in sorted(busy):
        rows.setdefault(slot.day, []).append(slot.row)
    return sum(
        taken[0] < slot.row < taken[-1] and slot not in busy and slot not in away
        for day, taken in rows.items()
        for slot in week.slots_of(day)
    )
