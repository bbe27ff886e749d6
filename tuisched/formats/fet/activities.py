"""Our lessons as FET's activities, one for each block."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from tuisched.formats.fet.grid import Grid
from tuisched.formats.fet.names import unused
from tuisched.formats.fet.settling import Placed, settled
from tuisched.model.entities import Lesson
from tuisched.model.plan import Plan
from tuisched.model.rule import Rule, Selector, Target
from tuisched.model.timetable import Block, by_lesson, in_order
from tuisched.rules.context import Context
from tuisched.rules.primitives import Member


class Activities:
    """A lesson of one block keeps its id. The blocks of a longer one get new ids in a row, as FET's splits do."""

    def __init__(self, plan: Plan, grid: Grid) -> None:
        source = plan.school
        fitting = (block for block in plan.timetable if len(source.slots_of(block)) == block.length)
        self.placed: Placed = by_lesson(in_order(fitting))
        school = settled(source, grid, self.placed)
        # Rules are resolved with every lesson switched on, since FET keeps inactive activities under them.
        awake = {number: one if one.active else replace(one, active=True) for number, one in school.lessons.items()}
        self.context = Context(replace(school, lessons=awake))
        self.all: dict[int, Lesson] = {}
        self.of_lesson: dict[int, range] = {}
        self.locks: list[Block] = []
        self._tags: dict[frozenset[int], Target] = {}
        following = max((number for number, one in school.lessons.items() if len(one.blocks) == 1), default=0) + 1
        for number, lesson in school.lessons.items():
            count, tags = len(lesson.blocks), tuple(dict.fromkeys(school.tags_of(lesson)))
            first, family = (number, lesson.family) if count == 1 else (following, following)
            following += 0 if count == 1 else count
            self.of_lesson[number] = range(first, first + count)
            size = 0 if number in self.context.capacity_wished else lesson.size
            if count == 1 and (tags, size) == (lesson.tags, lesson.size) and not (lesson.rooms or lesson.room_tag):
                self.all[number] = lesson
                self.locks += (_lock(grid, number, block) for block in self.placed.get(number, ()))
                continue
            for at, length in enumerate(lesson.blocks, first):
                self.all[at] = Lesson(
                    at, lesson.subject, length, lesson.teachers, lesson.classes, (length,),
                    tags=tags, size=size, active=lesson.active, family=family,
                )  # fmt: skip
            self.locks += (_lock(grid, at, block) for at, block in enumerate(self.placed.get(number, ()), first))
        named = (target.ref for rule in school.rules.values() for part in rule.scope for target in part)
        self._tag_names = {tag: 1 for one in self.all.values() for tag in one.tags}
        self._tag_names |= {ref: 1 for ref in named if isinstance(ref, str)}

    def ids(self, members: Iterable[Member]) -> list[int]:
        return [number for member in members for number in self.of_lesson[member.lesson]]

    def scope(self, members: Iterable[Member]) -> tuple[Selector, ...]:
        return scope_of(self.ids(members))

    def tag(self, members: Iterable[Member], rule: Rule) -> Target:
        """A new tag for just these lessons, for the constraints in which FET takes no list of activities."""
        numbers = frozenset(self.ids(members))
        if numbers not in self._tags:
            name = unused(f"{rule.kind} {rule.id}", self._tag_names)
            self._tags[numbers] = Target("tag", name)
            for number in numbers:
                self.all[number] = replace(self.all[number], tags=(*self.all[number].tags, name))
        return self._tags[numbers]


def _lock(grid: Grid, activity: int, block: Block) -> Block:
    start = grid.cell(block.start) or block.start
    if (activity, start, None) == (block.lesson, block.start, block.teacher):
        return block
    return Block(activity, start, block.length, block.room, None, block.pinned, block.room_parts)


def scope_of(numbers: Iterable[int]) -> tuple[Selector, ...]:
    return tuple((Target("lesson", number),) for number in numbers)
