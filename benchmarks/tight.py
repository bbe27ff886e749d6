"""Small random schools with a known timetable, and musts of every kind drawn as tight as that timetable allows."""

from __future__ import annotations

import random
from dataclasses import replace

from tuisched.explain.changes import edited, with_rule
from tuisched.model.entities import Lesson, Room, SchoolClass, Subject, Teacher
from tuisched.model.plan import Plan
from tuisched.model.rule import Rule, Selector, Target
from tuisched.model.school import School
from tuisched.model.settings import Settings
from tuisched.model.timetable import Block, in_order
from tuisched.model.week import Day, Period, Slot, Week
from tuisched.rules.catalogue import OFFERED, faults
from tuisched.rules.checker import Trial
from tuisched.rules.kind import Use
from tuisched.rules.report import report

TEACHERS, SUBJECTS = 5, 3
CLASSES = {1: (), 2: (), 3: (), 4: (3,), 5: (3,)}  # with what each is a part of


def tight_school(seed: int, rules: int = 25) -> Plan:
    """The plan's timetable is complete, and some of it is pinned."""
    chance = random.Random(seed)
    plan = _with_lessons(_empty(chance), chance)
    for _ in range(rules):
        plan = _with_a_must(plan, chance)
    for kind, owners in (
        ("teacher", plan.school.teachers),
        ("class", plan.school.classes),
        ("room", plan.school.rooms),
    ):
        for number in owners:
            away: frozenset[Slot] = frozenset()
            for slot in plan.school.week.slots if chance.random() < 0.5 else ():
                if chance.random() < 0.8 and _holds(edited(plan, Target(kind, number), unavailable=away | {slot})):
                    away |= {slot}
            plan = edited(plan, Target(kind, number), unavailable=away)
    share = chance.choice((0, 0, 0.2, 0.6))
    return replace(plan, timetable=tuple(replace(block, pinned=chance.random() < share) for block in plan.timetable))


def _holds(plan: Plan) -> bool:
    return report(plan.school, plan.timetable).complete


def _empty(chance: random.Random) -> Plan:
    days = []
    for day in range(chance.randint(2, 4)):
        periods = [Period(str(number + 1)) for number in range(chance.randint(3, 5))]
        periods[2:2] = [Period("", pause="Break")] * chance.randint(0, 1)
        days.append(Day(f"Day{day}", tuple(periods)))
    rooms = [Room(1, "R1", 20, "North"), Room(2, "R2", 40, "South"), Room(3, "R3"), Room(4, "R4", made_of=((1, 3),))]
    return Plan(
        School(
            Week(tuple(days)),
            {number: Teacher(number, f"T{number}") for number in range(1, TEACHERS + 1)},
            {number: SchoolClass(number, f"C{number}", 15, wholes) for number, wholes in CLASSES.items()},
            {number: Subject(number, f"S{number}") for number in range(1, SUBJECTS + 1)},
            {room.id: room for room in rooms},
            settings=Settings(spread_blocks=chance.random() < 0.7, cross_breaks=chance.random() < 0.6),
        )
    )


def _with_lessons(plan: Plan, chance: random.Random) -> Plan:
    for _ in range(chance.choice((12, 30, 60))):
        school, number = plan.school, len(plan.school.lessons) + 1
        teachers = chance.sample(range(1, TEACHERS + 1), chance.choice((0, 1, 1, 1, 1, 2)))
        options = (*teachers[:1], chance.randint(1, TEACHERS)) if teachers and chance.random() < 0.15 else ()
        options = tuple(dict.fromkeys(options))
        rooms = tuple(chance.sample(range(1, 5), chance.choice((0, 0, 0, 1, 2))))
        classes = tuple(chance.sample(list(CLASSES), chance.choice((1, 1, 1, 1, 1, 2, 0))))
        fixed = chance.random() < 0.7
        lengths = [chance.choice((1, 2, 2, 3) if fixed else (1, 2, 2)) for _ in range(chance.choice((1, 1, 2, 3, 4)))]
        lesson = Lesson(
            number,
            chance.randint(1, SUBJECTS),
            sum(lengths),
            tuple(teacher for teacher in teachers if teacher not in options),
            classes,
            tuple(lengths) if fixed else (),
            options,
            rooms,
        )
        wider = replace(plan, school=replace(school, lessons={**school.lessons, number: lesson}))
        for length in lengths:
            room, trial = chance.choice(rooms or (None,)), Trial(wider.school, wider.timetable)
            parts, teacher = (chance.choice((1, 3)),) * (room == 4), next(iter(options), None)
            starts = chance.sample(school.week.slots, len(school.week.slots))
            blocks = (Block(number, start, length, room, teacher, room_parts=parts) for start in starts)
            fitting = next((block for block in blocks if not trial.effect(add=[block]).musts), None)
            wider = replace(wider, timetable=in_order((*wider.timetable, *([fitting] if fitting else []))))
        plan = wider if _holds(wider) else plan
    return plan


def _selector(school: School, chance: random.Random) -> Selector:
    named = {"teacher": school.teachers, "class": school.classes, "subject": school.subjects, "room": school.rooms}
    targets = [Target(kind, chance.choice(list(things))) for kind, things in named.items()]
    targets += [Target("teachers"), Target("classes"), *[Target("lesson", chance.choice(list(school.lessons)))] * 4]
    return tuple(dict.fromkeys(chance.sample(targets, chance.choice((1, 1, 1, 2)))))


def _with_a_must(plan: Plan, chance: random.Random) -> Plan:
    school, kind = plan.school, chance.choice(OFFERED)
    for _ in range(4 if school.lessons else 0):
        some = frozenset(slot for slot in school.week.slots if chance.random() < chance.choice((0.2, 0.7, 0.9)))
        rule = Rule(
            0,
            kind.name,
            tuple(_selector(school, chance) for _ in range(chance.choice((1, 2, 2, 3)))),
            when=some
            if kind.when is Use.REQUIRED or (kind.when is Use.OPTIONAL and chance.random() < 0.4)
            else frozenset(),
            rooms=tuple(chance.sample(range(1, 5), 2)) if kind.rooms is not Use.NO else (),
            options=frozenset(option.name for option in kind.options if chance.random() < 0.3),
        )
        values = [None] if not kind.value else range(8, 0, -1) if kind.name.startswith("min") else range(16)
        for value in values:
            if not faults(rule := replace(rule, value=value)) and _holds(tighter := with_rule(plan, rule)):
                return tighter
    return plan
