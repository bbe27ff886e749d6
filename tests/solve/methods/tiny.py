"""Random schools small enough to try every timetable of, and that trial, which knows only the checker."""

import random
from dataclasses import replace
from itertools import combinations, product

from tests.builder import Builder
from tuisched.model.timetable import Block, in_order
from tuisched.rules.basics import clashes_between
from tuisched.rules.catalogue import OFFERED, faults
from tuisched.rules.conditions import conditions_of
from tuisched.rules.kind import Use
from tuisched.rules.report import report
from tuisched.rules.scope import Grouping

BROAD = ("teachers", "classes", "lessons", "class:7", "subject:IPA", "subject:IPS", "tag:x", "teacher:A", "teacher:B")
NARROW = ("class:7A", "teacher:B & tag:x", "classes & tag:x", "lesson:1", "lesson:2", "room:R1", "rooms")
SHAPES = ((2, 3, None), (2, 3, 1), (3, 2, None), (1, 5, 2), (2, 3, 2))
TINY = (((1,), (1,), (1,)), ((2,), (1,), (1,)), ((1, 1), (1,), (2,)), ((2, 1), (1,)), ((1, 1), (1, 1)))
SMALL = (((2, 1), (1, 1), (3,), (1,), (2,), (1, 1)), ((1, 1, 1), (2, 2), (1,), (1,), (2,), (1,)))


def tiny_school(seed, kind):
    """Its first rule is of this kind."""
    rng = random.Random(f"{seed} {kind.name}")
    return _school(rng, rng.choice(SHAPES), rng.choice(TINY), [kind, *rng.sample(OFFERED, 2)])


def small_school(seed, kind):
    """Too large to try every timetable of. Some lessons leave their blocks to the solver."""
    rng = random.Random(f"{seed} {kind.name}")
    shape = rng.choice([(3, 5, 2), (4, 4, None)])
    school, pins = _school(rng, shape, rng.choice(SMALL), [kind, *rng.sample(OFFERED, 3)])
    free = rng.choice([lesson for lesson in school.lessons.values() if lesson.hours < 3])
    return replace(school, lessons={**school.lessons, free.id: replace(free, blocks=())}), pins


def _school(rng, shape, patterns, kinds):
    b = Builder(*shape, spread_blocks=rng.random() < 0.4, cross_breaks=rng.random() < 0.7)
    year = b.group("7")
    for name in ("7A", "7B"):
        b.group(name, size=20, part_of=(year,), semester=rng.randint(1, 3))
    b.teacher("A", unavailable=_times(rng, b, rng.randint(0, 1)), max_hours=rng.choice([None, None, None, 3]))
    b.teacher("B", rather_not=_times(rng, b, 2))
    north = b.room("R1", building="U", capacity=40, rather_not=_times(rng, b, rng.choice([0, 0, 2])))
    south = b.room("R2", building=rng.choice(["S", "S", "U", ""]), capacity=rng.choice([25, 40]))
    hall = b.room("Aula", made_of=rng.choice([((north,), (south,)), ((north, south),)]))
    for blocks in patterns:
        teacher = rng.choice(["A", "B", "C", "A + C", "A | B", ""])
        who = teacher, rng.choice(["IPA", "IPS"]), rng.choice(["7A", "7A", "7B", "7"])
        rooms = rng.choice([(), (), (north, south), (north, south), (north,), (south,), (south,), (hall,)])
        b.lesson(*who, sum(blocks), blocks, tags=rng.choice([(), ("x",), ("x",)]), rooms=rooms)
    for kind in kinds:
        _add_rule(rng, b, kind, (north, south))
    if rng.random() < 0.3:
        lesson = rng.choice(list(b.lessons.values()))
        b.place(lesson.id, *rng.choice(b.week.slots_of(0)[:-2] or b.week.slots[:1]), lesson.blocks[-1], pinned=True)
    return b.school, b.timetable


def _times(rng, b, count):
    return frozenset(rng.sample(b.week.slots, count))


def _add_rule(rng, b, kind, rooms):
    while True:
        count = 2 if kind.grouping is Grouping.FIRST_AND_SECOND else rng.randint(1, 2)
        timed = kind.when is Use.REQUIRED or (kind.when is Use.OPTIONAL and rng.random() < 0.5)
        number = b.rule(
            kind.name,
            "; ".join(rng.sample(BROAD * 2 + NARROW, count)),
            kind.value.least + rng.choice([0, 0, 1, 1, 2]) if kind.value else None,
            when=_times(rng, b, len(b.week.slots) // 2 + 1 if timed else 0),
            weight=rng.choice([None, None, 3, 0.5, 7]),
            rooms=(rng.choice(rooms),) if kind.rooms is Use.REQUIRED else (),
            options=frozenset(option.name for option in kind.options if rng.random() < 0.5),
        )
        if not faults(b.rules[number]):
            return
        del b.rules[number]


def _places(school, lesson):
    choice = conditions_of(school).context.room_choices[lesson.id]
    if not choice.required:
        yield None, ()
    for room in choice.rooms:
        yield from ((room, parts) for parts in product(*school.rooms[room].made_of))


def _arrangements(school, lesson, pins, whole):
    """Every way to place the lesson's blocks, or unless `whole` some of them."""
    found = set()
    for teacher in lesson.teacher_options or (None,):
        each = [
            [
                Block(lesson.id, start, length, room, teacher, room_parts=parts)
                for start in school.week.slots
                for room, parts in _places(school, lesson)
                if len(school.week.covered(start, length)) == length
            ]
            + ([] if whole else [None])
            for length in lesson.blocks
        ]
        found.update(in_order(filter(None, blocks)) for blocks in product(*each))
    return [
        blocks
        for blocks in found
        if not any(any(clashes_between(school, *pair)) for pair in combinations(blocks, 2))
        and all(any((pin.start, pin.length) == (block.start, block.length) for block in blocks) for pin in pins)
    ]


def every_timetable(school, pins, *, whole=True):
    """The checker's report on each timetable that keeps the pins and breaks no must."""
    timetables = [()]
    for lesson in school.active_lessons:
        ways = _arrangements(school, lesson, [pin for pin in pins if pin.lesson == lesson.id], whole)
        timetables = [
            (*earlier, *blocks)
            for earlier in timetables
            for blocks in ways
            if not any(any(clashes_between(school, *pair)) for pair in product(earlier, blocks))
        ]
    for timetable in timetables:
        figures = report(school, in_order(timetable))
        if not figures.hard_violations:
            yield figures
