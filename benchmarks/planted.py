"""Faults to plant in a generated school. Each makes it impossible, for a reason that its comment gives."""

from __future__ import annotations

import random
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from tuisched.explain.changes import edited, with_rule
from tuisched.model.entities import Lesson, Room, Teacher
from tuisched.model.naming import lesson_name
from tuisched.model.plan import Plan
from tuisched.model.rule import Rule, Target
from tuisched.model.school import next_id
from tuisched.model.timetable import Block
from tuisched.model.week import Slot, Times


class Fault(NamedTuple):
    plan: Plan
    clues: tuple[str, ...]  # an explanation that names the cause has all of these


def _fault(plan: Plan, *clues: str) -> Fault:
    return Fault(replace(plan, timetable=tuple(block for block in plan.timetable if block.pinned)), clues)


def _rule(plan: Plan, kind: str, *scope: Target, **fields: Any) -> Plan:
    return with_rule(plan, Rule(0, kind, tuple((target,) for target in scope), **fields))


def _taught(plan: Plan, lessons: tuple[Lesson, ...] | list[Lesson]) -> list[Slot]:
    numbers = {lesson.id for lesson in lessons}
    return sorted(slot for block in plan.timetable if block.lesson in numbers for slot in plan.school.slots_of(block))


def _outside(plan: Plan, slots: list[Slot] | tuple[Slot, ...]) -> Times:
    return frozenset(plan.school.week.slots) - frozenset(slots)


def _busy_teacher(plan: Plan, chance: random.Random) -> tuple[Teacher, Target, list[Slot]]:
    school = plan.school
    taught = {number: _taught(plan, own) for number, own in school.lessons_of_teacher.items()}
    number = chance.choice(sorted(taught, key=lambda each: -len(taught[each]))[: len(taught) // 2])
    return school.teachers[number], Target("teacher", number), taught[number]


def _lesson(plan: Plan, chance: random.Random, suits: Callable[[Lesson], object] = bool) -> Lesson:
    return chance.choice([lesson for lesson in plan.school.active_lessons if suits(lesson)])


def _name(plan: Plan, lesson: Lesson) -> str:
    return lesson_name(plan.school, lesson.id)


def _with_own_teacher(plan: Plan, lesson: Lesson, name: str, available: Times | list[Slot]) -> Plan:
    teacher = Teacher(next_id(plan.school.teachers), name, unavailable=_outside(plan, list(available)))
    plan = replace(plan, school=replace(plan.school, teachers={**plan.school.teachers, teacher.id: teacher}))
    return edited(plan, Target("lesson", lesson.id), teachers=(teacher.id,))


def class_overload(plan: Plan, chance: random.Random) -> Fault:
    """A full class gets one more period."""
    lesson = _lesson(plan, chance, lambda each: each.blocks[0] == 2)
    plan = edited(plan, Target("lesson", lesson.id), hours=lesson.hours + 1, blocks=(3, *lesson.blocks[1:]))
    return _fault(plan, plan.school.classes[lesson.classes[0]].name, f"{len(plan.school.week.slots) + 1} periods")


def teacher_away(plan: Plan, chance: random.Random) -> Fault:
    """A teacher's days end early, until one period too few is left."""
    teacher, target, taught = _busy_teacher(plan, chance)
    left = sorted(_outside(plan, list(teacher.unavailable)), key=lambda slot: (slot.row, chance.random()))
    plan = edited(plan, target, unavailable=_outside(plan, left[: len(taught) - 1]))
    return _fault(plan, teacher.name, f"{len(taught)} periods", str(len(taught) - 1))


def teacher_max_hours(plan: Plan, chance: random.Random) -> Fault:
    """Max hours is two below the load."""
    teacher, target, taught = _busy_teacher(plan, chance)
    return _fault(edited(plan, target, max_hours=len(taught) - 2), teacher.name, str(len(taught) - 2))


def daily_limit(plan: Plan, chance: random.Random) -> Fault:
    """Four days at the limit hold less than the load."""
    teacher, target, taught = _busy_teacher(plan, chance)
    most = (len(taught) - 1) // 4
    return _fault(_rule(plan, "max-periods-per-day", target, value=most), teacher.name, f"at most {most} periods a day")


def days_limit(plan: Plan, chance: random.Random) -> Fault:
    """Two days hold at most 20 periods."""
    teacher, target, _ = _busy_teacher(plan, chance)
    return _fault(_rule(plan, "max-days-per-week", target, value=2), teacher.name, "at most 2 days")


def _with_lab(plan: Plan, lessons: list[Lesson], **fields: Any) -> Plan:
    plan = replace(plan, school=replace(plan.school, rooms={1: Room(1, "Lab IPA", tags=("lab",), **fields)}))
    for lesson in lessons:
        plan = edited(plan, Target("lesson", lesson.id), room_tag="lab")
    return plan


def room_overload(plan: Plan, chance: random.Random) -> Fault:
    """One lab is wanted for more periods than the week has."""
    lessons: list[Lesson] = []
    while sum(lesson.hours for lesson in lessons) <= len(plan.school.week.slots):
        lessons.append(_lesson(plan, chance, lambda each: each not in lessons))
    return _fault(_with_lab(plan, lessons), "Lab IPA", f"{sum(lesson.hours for lesson in lessons)} periods")


def room_too_small(plan: Plan, chance: random.Random) -> Fault:
    """The only lab has too few seats."""
    lesson = _lesson(plan, chance)
    plan = edited(_with_lab(plan, [lesson], capacity=24), Target("class", lesson.classes[0]), size=32)
    return _fault(plan, _name(plan, lesson), "32", "Lab IPA", "24")


def no_start(plan: Plan, chance: random.Random) -> Fault:
    """A block of three is held to the first two periods of the day."""
    lesson = _lesson(plan, chance, lambda each: each.blocks[0] == 3)
    early = frozenset(slot for slot in plan.school.week.slots if slot.row < 2)
    return _fault(_rule(plan, "only-in", Target("lesson", lesson.id), when=early), _name(plan, lesson), "only during")


def too_few_days(plan: Plan, chance: random.Random) -> Fault:
    """Three blocks, and a teacher who comes on two days."""
    lesson = _lesson(plan, chance, lambda each: len(each.blocks) == 3)
    days = chance.sample(range(len(plan.school.week.days)), 2)
    plan = _with_own_teacher(plan, lesson, "Bu Sari", [slot for slot in plan.school.week.slots if slot.day in days])
    return _fault(plan, _name(plan, lesson), "Bu Sari")


def only_doubles(plan: Plan, chance: random.Random) -> Fault:
    """A class has only doubles, and two days of nine periods."""
    school = plan.school
    group = chance.choice(list(school.classes))
    own = sorted(school.lessons_of_class[group], key=lambda lesson: -lesson.hours)
    odd = [lesson for lesson in own if lesson.hours % 2]
    for lesson in own:
        hours = lesson.hours + (0 if lesson not in odd else -1 if odd.index(lesson) < len(odd) // 2 else 1)
        plan = edited(plan, Target("lesson", lesson.id), hours=hours, blocks=(2,) * (hours // 2))
    return _fault(plan, f"{school.classes[group].name},", "blocks of 2", "split")


def _pinned(plan: Plan, *blocks: Block) -> Plan:
    return replace(plan, timetable=tuple(replace(block, pinned=True) for block in blocks))


def pins_clash(plan: Plan, chance: random.Random) -> Fault:
    """Two lessons of one teacher are pinned at the same time."""
    teacher, _, _ = _busy_teacher(plan, chance)
    one, other = chance.sample(plan.school.lessons_of_teacher[teacher.id], 2)
    start = next(slot for slot in plan.school.week.slots if slot not in teacher.unavailable)
    plan = _pinned(plan, *(Block(lesson.id, start, lesson.blocks[0]) for lesson in (one, other)))
    return _fault(plan, "pins", teacher.name, _name(plan, one), _name(plan, other))


def pin_on_day_off(plan: Plan, chance: random.Random) -> Fault:
    """A lesson is pinned on its teacher's day off."""
    lesson = _lesson(plan, chance)
    teacher = plan.school.teachers[lesson.teachers[0]]
    plan = _pinned(plan, Block(lesson.id, min(teacher.unavailable), lesson.blocks[0]))
    return _fault(plan, "pin", teacher.name, _name(plan, lesson))


def pin_strands_a_period(plan: Plan, chance: random.Random) -> Fault:
    """Pins at the second period leave the first alone, on more days than a full class has single periods."""
    school = plan.school
    singles = {group: sum(each.blocks.count(1) for each in own) for group, own in school.lessons_of_class.items()}
    group = min(singles, key=lambda each: (singles[each], chance.random()))
    pins: dict[int, Block] = {}
    for start in chance.sample([slot for slot in school.week.slots if slot.row == 1], singles[group] + 1):
        able = (each for each in school.lessons_of_class[group] if each.id not in pins and each.blocks[0] > 1)
        lesson = next(each for each in able if start not in school.teachers[each.teachers[0]].unavailable)
        pins[lesson.id] = Block(lesson.id, start, lesson.blocks[0])
    return _fault(_pinned(plan, *pins.values()), "pinned", *(lesson_name(school, lesson) for lesson in pins))


def rules_on_times(plan: Plan, chance: random.Random) -> Fault:
    """Only on a day, and not on that day."""
    lesson = _lesson(plan, chance, lambda each: len(each.blocks) == 1)
    target, day = Target("lesson", lesson.id), frozenset(plan.school.week.slots_of(_taught(plan, [lesson])[0].day))
    plan = _rule(_rule(plan, "only-in", target, when=day), "not-in", target, when=day)
    return _fault(plan, _name(plan, lesson), "only during", "not during")


def rules_on_a_pair(plan: Plan, chance: random.Random) -> Fault:
    """On the same day, and a day apart."""
    one = _lesson(plan, chance, lambda each: len(each.blocks) == 1)
    other = _lesson(plan, chance, lambda each: len(each.blocks) == 1 and each != one)
    both = Target("lesson", one.id), Target("lesson", other.id)
    plan = _rule(_rule(plan, "same-day", *both), "min-days-apart", *both, value=1)
    return _fault(plan, _name(plan, one), _name(plan, other), "same day", "apart")


def _singles_of_a_class(plan: Plan, chance: random.Random, count: int) -> list[Lesson]:
    """Lessons of one class that each have one block."""
    sets = ([each for each in own if len(each.blocks) == 1] for own in plan.school.lessons_of_class.values())
    return chance.sample(chance.choice([own for own in sets if len(own) >= count]), count)


def teachers_compete(plan: Plan, chance: random.Random) -> Fault:
    """Two teachers of a class are free only at the same time, one period too short for both."""
    one, other = _singles_of_a_class(plan, chance, 2)
    times = plan.school.week.slots_of(chance.randrange(4))[: max(one.hours + other.hours - 1, 1)]
    plan = _with_own_teacher(_with_own_teacher(plan, one, "Bu Sari", list(times)), other, "Pak Budi", list(times))
    return _fault(plan, "Bu Sari", "Pak Budi")


def common_day_off(plan: Plan, chance: random.Random) -> Fault:
    """So many teachers miss Jumat's last period that there are fewer than classes."""
    school = plan.school
    last = school.week.slots[-1]
    there = [teacher for teacher in school.teachers.values() if last not in teacher.unavailable]
    for teacher in chance.sample(there, len(there) - len(school.classes) + 1):
        plan = edited(plan, Target("teacher", teacher.id), unavailable=teacher.unavailable | {last})
    return _fault(plan, "Jumat 6", "teacher")


# Counting does not find the rest: they are for the conflict set.


def circle_of_rules(plan: Plan, chance: random.Random) -> Fault:
    """A before B, B before C, and C before A."""
    lessons = chance.sample([lesson for lesson in plan.school.active_lessons if len(lesson.blocks) == 1], 3)
    for first, second in zip(lessons, [*lessons[1:], lessons[0]], strict=True):
        plan = _rule(plan, "ordered", Target("lesson", first.id), Target("lesson", second.id))
    return _fault(plan, *(_name(plan, lesson) for lesson in lessons), "comes before")


def wedged_between(plan: Plan, chance: random.Random) -> Fault:
    """Two lessons of a class just fill a morning between them, and may not be back to back."""
    singles = [lesson for lesson in plan.school.active_lessons if lesson.blocks == (2,)]
    one, other = chance.choice([(a, b) for a in singles for b in singles if a.id < b.id and a.classes == b.classes])
    times = list(plan.school.week.slots_of(chance.randrange(4))[:4])
    plan = _with_own_teacher(_with_own_teacher(plan, one, "Bu Sari", times), other, "Pak Budi", times)
    plan = _rule(plan, "not-back-to-back", Target("lesson", one.id), Target("lesson", other.id))
    return _fault(plan, _name(plan, one), _name(plan, other), "straight after")


def pins_force_a_gap(plan: Plan, chance: random.Random) -> Fault:
    """A teacher with two lessons and no gaps: one is pinned to open the day, and the other may only close it."""
    one = _lesson(plan, chance, lambda each: each.blocks == (2,))
    other = _lesson(plan, chance, lambda each: each.blocks == (2,) and each.classes != one.classes)
    day = plan.school.week.slots_of(chance.randrange(4))
    plan = _with_own_teacher(plan, one, "Bu Sari", list(plan.school.week.slots))
    teacher = Target("teacher", max(plan.school.teachers))
    plan = edited(plan, Target("lesson", other.id), teachers=(teacher.ref,))
    plan = _rule(plan, "only-in", Target("lesson", other.id), when=frozenset(day[-4:]))
    plan = _pinned(_rule(plan, "max-gaps-per-day", teacher, value=1), Block(one.id, day[0], 2))
    return _fault(plan, "Bu Sari", "at most 1 gap", "is pinned")


FAULTS: dict[str, Callable[[Plan, random.Random], Fault]] = {
    plant.__name__.replace("_", "-"): plant
    for plant in (
        class_overload,
        teacher_away,
        teacher_max_hours,
        daily_limit,
        days_limit,
        room_overload,
        room_too_small,
        no_start,
        too_few_days,
        only_doubles,
        pins_clash,
        pin_on_day_off,
        pin_strands_a_period,
        rules_on_times,
        rules_on_a_pair,
        teachers_compete,
        common_day_off,
        circle_of_rules,
        wedged_between,
        pins_force_a_gap,
    )
}
