"""What a rule kind is made of."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from enum import Enum, auto
from functools import cached_property
from operator import attrgetter
from typing import ClassVar, NamedTuple

from tuisched.language import Noun, Phrase
from tuisched.model.rule import Rule
from tuisched.model.timetable import Block
from tuisched.rules.context import Context
from tuisched.rules.primitives import Member, Primitive
from tuisched.rules.scope import Group, Grouping
from tuisched.rules.wording import lessons_name, target_name

Placed = Mapping[int, Sequence[Block]]
"""Blocks by lesson id."""


class Use(Enum):
    NO = auto()
    OPTIONAL = auto()
    REQUIRED = auto()


class Value(NamedTuple):
    unit: Noun
    default: int
    least: int = 0


class Option(NamedTuple):
    name: str
    sentence: Phrase


class Breach(NamedTuple):
    amount: int
    blocks: Sequence[Block]
    message: str
    must: bool = False  # a must even where the rule is a wish


class View:
    """One group's part of a timetable, as a check sees it."""

    def __init__(self, context: Context, rule: Rule, group: Group, placed: Placed) -> None:
        self.context, self.school, self.week = context, context.school, context.school.week
        self.rule, self.group, self.placed = rule, group, placed
        self.limit = rule.value or 0
        self.blocks: list[Block] = []
        for lesson, teacher, room in group.members:
            if teacher is None and room is None:
                self.blocks += placed.get(lesson, ())
            else:
                self.blocks += self.blocks_of(Member(lesson, teacher, room))

    def blocks_of(self, member: Member) -> Sequence[Block]:
        blocks = self.placed.get(member.lesson, ())
        if member.teacher is None and member.room is None:
            return blocks
        return [
            block
            for block in blocks
            if member.teacher in (None, block.teacher) and (member.room is None or member.room in block.rooms)
        ]

    @cached_property
    def days(self) -> dict[int, list[Block]]:
        """The blocks of each day that has any, in order of time."""
        found: dict[int, list[Block]] = {}
        for block in sorted(self.blocks, key=attrgetter("start")):
            found.setdefault(block.start.day, []).append(block)
        return found

    @cached_property
    def rows(self) -> dict[int, list[int]]:
        """The rows in use on each day that has any, in order."""
        covered = self.week.covered
        used = {
            day: sorted({slot.row for block in blocks for slot in covered(block.start, block.length)})
            for day, blocks in self.days.items()
        }
        return {day: rows for day, rows in used.items() if rows}

    @cached_property
    def unplaced(self) -> int:
        """Hours that may yet join this group."""
        total = 0
        for member in self.group.members:
            blocks = self.placed.get(member.lesson, ())
            if member.teacher is None or all(block.teacher in (None, member.teacher) for block in blocks):
                settled = (block for block in blocks if member.teacher is None or block.teacher is not None)
                total += max(0, self.school.lessons[member.lesson].hours - sum(block.length for block in settled))
        return total

    @property
    def who(self) -> str:
        """The teacher, class or room judged, with the subject or tag where the rule narrows to one."""
        owner = self.group.owner
        if owner is None:
            return lessons_name(self.school, [member.lesson for member in self.group.members])
        narrowing = (target for selector in self.rule.scope for target in selector if target.kind in ("subject", "tag"))
        names = ", ".join(dict.fromkeys(target_name(self.school, target) for target in narrowing))
        name = target_name(self.school, owner)
        return f"{name} ({names})" if names and owner.kind != "lesson" else name

    def day_name(self, day: int) -> str:
        return self.week.days[day].name

    def last_row(self, block: Block) -> int:
        return (self.school.slots_of(block) or (block.start,))[-1].row

    def open_rows(self, day: int) -> list[int]:
        return self.context.open_rows(self.group.away)[day]

    def beyond_repair(self, breaches: Iterable[Breach], per_hour: int = 1) -> Iterator[Breach]:
        """Leave out the part of a shortfall that the hours not yet placed could still make up."""
        slack: int | None = None
        for breach in breaches:
            slack = self.unplaced * per_hour if slack is None else slack
            if breach.amount > slack:
                yield breach._replace(amount=breach.amount - slack)
            slack = max(0, slack - breach.amount)


class Kind(ABC):
    """Subclass this, and list the subclass in `catalogue.py`."""

    name: ClassVar[str]
    title: ClassVar[Phrase]
    sentence: ClassVar[Phrase]  # may use {who}, {value}, {when}, {rooms}, {first} and {second}
    counts: ClassVar[Phrase]  # what one unit of a wish's cost is
    grouping: ClassVar[Grouping]
    value: ClassVar[Value | None] = None
    when: ClassVar[Use] = Use.NO
    rooms: ClassVar[Use] = Use.NO
    options: ClassVar[tuple[Option, ...]] = ()
    for_rooms: ClassVar[bool] = False  # whether `For` may name rooms

    def groups(self, context: Context, rule: Rule) -> list[Group]:
        return context.scopes.groups(rule, self.grouping)

    @abstractmethod
    def check(self, view: View) -> Iterator[Breach]: ...

    @abstractmethod
    def translate(self, context: Context, rule: Rule, group: Group) -> Iterator[Primitive]: ...
