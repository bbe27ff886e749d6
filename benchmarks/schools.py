"""Generated schools with every slot taken, built around a timetable so that one is known to exist."""

from __future__ import annotations

import random
from collections import Counter
from dataclasses import dataclass, field

from tuisched.model.entities import Lesson, SchoolClass, Subject, Teacher
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.model.settings import Settings
from tuisched.model.timetable import Block, in_order
from tuisched.model.week import Day, Period, Slot, Week

DAYS = {"Senin": 9, "Selasa": 9, "Rabu": 10, "Kamis": 10, "Jumat": 6}
BREAKS_AFTER = (4, 7)
MOST_BLOCKS = 3


def school_week() -> Week:
    days = []
    for name, count in DAYS.items():
        periods, minute = [], 7 * 60
        for number in range(1, count + 1):
            periods.append(Period(str(number), minute, minute + 40))
            minute += 40
            if number in BREAKS_AFTER and number < count:
                periods.append(Period("", minute, minute + 20, "Istirahat"))
                minute += 20
        days.append(Day(name, tuple(periods)))
    return Week(tuple(days))


@dataclass
class _Staff:
    """A teacher while the timetable is being dealt out."""

    day_off: int
    busy: set[Slot] = field(default_factory=set)
    blocks: dict[int, list[tuple[Slot, int]]] = field(default_factory=dict)  # by class

    def can_take(self, group: int, slots: tuple[Slot, ...]) -> bool:
        own = self.blocks.get(group, [])
        day = slots[0].day
        spread = len(own) < MOST_BLOCKS and all(start.day != day for start, _ in own)
        return spread and day != self.day_off and self.busy.isdisjoint(slots)


def _runs(week: Week, chance: random.Random, longest: int) -> list[tuple[Slot, ...]]:
    """One class's week cut into blocks."""
    runs = []
    for day in range(len(week.days)):
        slots = week.slots_of(day)
        lengths: list[int] = []
        while left := len(slots) - sum(lengths):
            lengths.append(min(left, longest, chance.choices((1, 2, 3), (1, 13, 6))[0]))
        chance.shuffle(lengths)
        for length in lengths:
            runs.append(slots[:length])
            slots = slots[length:]
    return runs


def full_school(classes: int = 30, seed: int = 1, *, fixed_blocks: bool = True) -> Plan:
    """About 1.6 teachers a class, each with a day off. The plan's timetable is the planted one."""
    chance, week = random.Random(seed), school_week()
    staff = [_Staff(number % len(DAYS)) for number in range(round(classes * 1.6))]
    longest = 3 if fixed_blocks else 2
    runs = [(group, slots) for group in range(1, classes + 1) for slots in _runs(week, chance, longest)]
    chance.shuffle(runs)
    for group, slots in sorted(runs, key=lambda run: run[1][0]):
        able = [teacher for teacher in staff if teacher.can_take(group, slots)]
        if not able:
            staff.append(_Staff((slots[0].day + 1) % len(DAYS)))
            able = staff[-1:]
        teacher = min(able, key=lambda each: len(each.busy) - 6 * (group in each.blocks) + 3 * chance.random())
        teacher.busy.update(slots)
        teacher.blocks.setdefault(group, []).append((slots[0], len(slots)))

    lessons: dict[int, Lesson] = {}
    blocks: list[Block] = []
    taken: Counter[int] = Counter()
    for number, teacher in enumerate(staff, 1):
        for group, own in sorted(teacher.blocks.items()):
            lengths = tuple(sorted((length for _, length in own), reverse=True))
            taken[group] += 1
            lesson = Lesson(
                len(lessons) + 1, taken[group], sum(lengths), (number,), (group,), lengths if fixed_blocks else ()
            )
            lessons[lesson.id] = lesson
            blocks += [Block(lesson.id, start, length) for start, length in own]
    school = School(
        week,
        {
            number: Teacher(number, f"Guru {number}", unavailable=frozenset(week.slots_of(teacher.day_off)))
            for number, teacher in enumerate(staff, 1)
        },
        {number: SchoolClass(number, f"Kelas {number}") for number in range(1, classes + 1)},
        {number: Subject(number, f"Mapel {number}") for number in range(1, max(taken.values()) + 1)},
        lessons=lessons,
        settings=Settings(school_name=f"Sekolah {classes}"),
    )
    return Plan(school, in_order(blocks))
