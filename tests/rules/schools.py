"""Small random schools with rules of any kind, and random blocks for them."""

from tests.builder import Builder
from tuisched.model.timetable import Block
from tuisched.rules.catalogue import OFFERED, faults
from tuisched.rules.kind import Use
from tuisched.rules.scope import Grouping

SELECTORS = (
    "teachers", "classes", "lessons", "teacher:A", "class:7", "class:7A", "subject:IPA", "subject:IPS", "tag:x",
    "teacher:B & tag:x", "classes & tag:x", "lesson:1", "lesson:2", "lesson:3", "room:R1", "rooms",
)  # fmt: skip


def random_school(rng, rules=4):
    b = Builder(3, 5, 2, spread_blocks=rng.random() < 0.5, cross_breaks=rng.random() < 0.5)
    year = b.group("7")
    for name in ("7A", "7B"):
        b.group(name, size=20, part_of=(year,), semester=rng.randint(1, 3))
    b.teacher("A", unavailable=frozenset(rng.sample(b.week.slots, 2)))
    b.teacher("B", rather_not=frozenset(rng.sample(b.week.slots, 2)))
    rooms = (b.room("R1", building="U", capacity=40), b.room("R2", building="S", capacity=25))
    for _ in range(5):
        blocks = rng.choice([(1,), (2,), (2, 1), (1, 1)])
        who = rng.choice(["A", "B", "C", "A + C", "B | C"]), rng.choice(["IPA", "IPS"]), rng.choice(["7A", "7B", "7"])
        b.lesson(*who, sum(blocks), blocks, tags=rng.choice([(), ("x",)]), rooms=rng.choice([(), rooms]))
    while len(b.rules) < rules:
        kind = rng.choice(OFFERED)
        count = 2 if kind.grouping is Grouping.FIRST_AND_SECOND else rng.randint(1, 2)
        timed = kind.when is Use.REQUIRED or (kind.when is Use.OPTIONAL and rng.random() < 0.5)
        number = b.rule(
            kind.name,
            "; ".join(rng.sample(SELECTORS, count)),
            rng.randint(kind.value.least, 3) if kind.value else None,
            when=frozenset(rng.sample(b.week.slots, 8) if timed else ()),
            weight=rng.choice([None, 3]),
            rooms=(rng.choice(rooms),) if kind.rooms is Use.REQUIRED else (),
            options=frozenset(option.name for option in kind.options if rng.random() < 0.5),
        )
        if faults(b.rules[number]):
            del b.rules[number]
    return b.school


def random_block(rng, school, lesson, length):
    teacher = lesson.teacher_options[lesson.id % 2] if lesson.teacher_options else None
    return Block(lesson.id, rng.choice(school.week.slots), length, rng.choice(lesson.rooms or (None,)), teacher)


def random_blocks(rng, school):
    return [random_block(rng, school, lesson, length) for lesson in school.lessons.values() for length in lesson.blocks]
