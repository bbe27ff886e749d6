"""For each rule kind: a week that breaks it by a known amount, and one that keeps it.

A day has rows 0-2, a break in row 3, and rows 4-6. "1.4x2@Lab" is a block of two periods in Lab, from day 1, row 4.
"""

import re
from dataclasses import dataclass, field

from tests.builder import Builder, slots

BUILDINGS = {"Lab": "Utara", "Aula": "Selatan", "Studio": "Utara"}


@dataclass(frozen=True)
class Case:
    kind: str
    scope: str
    value: int | None
    amount: int
    lessons: dict[str, tuple[str, str]]  # "teacher subject class": its blocks where broken, and where kept
    fields: dict = field(default_factory=dict)

    def __str__(self):
        return "+".join((self.kind, *sorted(self.fields.get("options", ()))))

    def build(self, *, broken, weight=None):
        """Each lesson has an innocent twin at the same times, which the rule is not for."""
        b = Builder(break_after=3, spread_blocks=False)
        for twin in ("", "2"):
            for who, placings in self.lessons.items():
                _add(b, who, placings[0 if broken else 1], twin)
        fields = dict(self.fields)
        fields["rooms"] = tuple(b.room(name) for name in fields.get("rooms", ()))
        fields["options"] = frozenset(fields.get("options", ()))
        b.rule(self.kind, self.scope, self.value, weight=weight, **fields)
        return b


def _add(b, who, placing, twin):
    teacher, subject, group = (name + twin for name in who.split())
    blocks = re.findall(r"(\d)\.(\d)(?:x(\d))?(?:@(\w+))?", placing)
    lengths = tuple(int(length or 1) for _, _, length, _ in blocks)
    b.group(group, size=30, semester=int(group[0]))
    b.subject(subject, tags=() if twin else ("ujian",))
    lesson = b.lesson(teacher, subject, group, sum(lengths), lengths)
    for (day, row, _, room), length in zip(blocks, lengths, strict=True):
        seats = 26 if room == "Studio" and not twin else 40
        place = b.room(room + twin, building=BUILDINGS[room], capacity=seats) if room else None
        b.place(lesson, int(day), int(row), length, room=place)


def one(broken, kept):
    return {"Sari IPA 7A": (broken, kept)}


def two(first, broken, kept, other="Budi IPS 7A"):
    return {"Sari IPA 7A": (first, first), other: (broken, kept)}


SARI, BOTH, APART = "teacher:Sari", "subject:IPA; subject:IPS", "Budi IPS 8A"
MORNING = slots(0, 0, 1, 2)

CASES = [
    Case("only-in", "subject:IPA", None, 2, one("0.2x3", "0.0x3"), {"when": MORNING}),
    Case("not-in", SARI, None, 2, one("0.1x3", "0.4x3"), {"when": MORNING}),
    Case("starts-in", "class:7A", None, 1, one("0.4x2", "0.2x2"), {"when": MORNING}),
    Case("max-periods-per-day", SARI, 3, 2, one("0.0x3 0.4x2 1.0", "0.0x3 1.4x2 1.0")),
    Case("min-periods-per-day", SARI, 3, 2, one("0.0 1.0x3", "1.4 1.0x3")),
    Case("max-meetings-per-day", "class:7A", 1, 2, one("0.0 0.1 0.4x2", "0.0 1.1 2.4x2")),
    Case("max-periods-per-week", SARI, 1, 2, one("0.0x3 1.0", "0.2x3 1.0"), {"when": MORNING}),
    Case("max-days-per-week", SARI, 1, 2, one("0.0 1.0 2.0", "0.0 0.1 0.5")),
    Case("min-days-per-week", SARI, 3, 2, one("0.0 0.1 0.5", "0.0 1.0 2.0")),
    Case("max-gaps-per-day", SARI, 1, 3, one("0.0 0.6", "0.1 0.4")),
    Case("max-gaps-per-week", SARI, 1, 2, one("0.0 0.2 1.1 1.5", "0.0 0.2 1.2 1.4")),
    Case("least-waiting", "class:7A", None, 3, one("0.0 0.5", "0.2 0.4")),
    Case("max-periods-in-a-row", SARI, 1, 2, one("0.0 0.1 0.2 0.4", "0.0 1.1 0.2 0.4")),
    Case("max-span-per-day", SARI, 4, 3, one("0.0 0.6", "0.1 0.4")),
    Case("max-span-per-day", SARI, 4, 1, one("0.0 0.4 1.0 1.4", "0.0 0.4 1.0 1.2"), {"options": {"one-longer-day"}}),
    Case("start-early", "class:7A", 1, 2, one("0.1 1.2", "0.1 1.0")),
    Case("min-rest", SARI, 3, 2, one("0.6 1.1 4.6 0.0", "0.4 1.1 4.6 0.0")),
    Case("min-rest", SARI, 3, 3, one("4.6 0.0", "4.5 0.2"), {"options": {"round-the-week"}}),
    Case("no-isolated", "class:7A", None, 2, one("0.2 0.4 1.0x2", "0.4 0.5 1.0x2")),
    Case("not-back-to-back", "tag:ujian", None, 1, two("0.1x2", "0.0", "0.4")),
    Case("spread", "subject:IPA", None, 2, one("0.0 0.2 0.5", "0.0 1.2 2.5")),
    Case("min-days-apart", BOTH, 3, 2, two("0.0", "1.0", "3.0")),
    Case("max-days-apart", BOTH, 1, 3, two("0.0", "4.0", "1.0")),
    Case("min-gap-between", BOTH, 3, 2, two("0.0x2", "0.4", "0.5") | {"Sari IPA 7A": ("0.1x2", "0.0x2")}),
    Case("min-gap-after", BOTH, 2, 1, two("0.1x2", "0.4", "0.0")),
    Case("not-at-same-time", BOTH, None, 1, two("0.0x2", "0.1x2", "0.2x2", APART)),
    Case("ordered", BOTH, None, 1, two("1.0x2", "0.6", "1.2")),
    Case("ordered", BOTH, None, 1, two("1.1x2", "1.0", "0.6"), {"options": {"if-same-day"}}),
    Case("ends-day", "subject:IPA", None, 2, two("0.2", "0.4 0.6", "0.0 1.6")),
    Case("same-start", BOTH, None, 1, two("0.0 1.0", "0.0 1.1", "1.0 0.0", APART)),
    Case("same-day", BOTH, None, 2, two("0.0 1.0", "2.0 3.0", "0.4 1.4")),
    Case("same-period", BOTH, None, 1, two("0.0", "1.1", "3.0")),
    Case("consecutive", BOTH, None, 1, two("0.1x2", "0.0", "0.4")),
    Case("grouped", BOTH, None, 1, two("0.1x2", "0.5", "0.0")),
    Case("max-at-once", "tag:ujian", 1, 2, two("0.0x3", "0.1x2", "0.4x2", APART)),
    Case("max-slots-used", "tag:ujian", 3, 2, two("0.0x3", "0.4x2", "0.1x2", APART)),
    Case("sections-same-day", "subject:IPA", None, 1, two("0.0", "1.0", "0.4", "Budi IPA 7B")),
    Case("semesters-apart", "tag:ujian", 1, 1, two("0.0x2", "0.1", "0.2", APART)),
    Case("in-rooms", "subject:IPA", None, 2, one("0.0@Aula 1.0x2@Aula", "0.0@Lab 1.0x2@Lab"), {"rooms": ["Lab"]}),
    Case("home-room", "class:7A", None, 1, one("0.0@Aula 1.0@Lab", "0.0@Lab 1.0@Lab"), {"rooms": ["Lab"]}),
    Case("room-capacity", "subject:IPA", None, 4, one("0.0x2@Studio", "0.0x2@Lab")),
    Case("max-rooms", "subject:IPA", 1, 1, one("0.0@Lab 1.0@Aula 2.0@Lab", "0.0@Lab 1.0@Lab 2.0")),
    Case("same-room-if-consecutive", SARI, None, 1, one("0.0@Lab 0.1@Aula", "0.2@Lab 0.4@Aula")),
    Case("max-building-changes-per-day", SARI, 0, 2, one("0.0@Lab 0.1@Aula 0.5@Lab", "0.0@Lab 1.1@Aula 0.5@Lab")),
    Case("max-building-changes-per-week", SARI, 1, 1, one("0.0@Lab 0.1@Aula 0.5@Lab", "0.0@Lab 0.1@Aula 1.5@Lab")),
    Case("min-gap-between-buildings", SARI, 1, 1, one("0.0@Lab 0.1@Aula", "0.2@Lab 0.4@Aula")),
]
