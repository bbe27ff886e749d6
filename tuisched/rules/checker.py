"""The independent judge of a timetable. Every figure that a user sees comes from here."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from tuisched.model.school import School
from tuisched.model.timetable import Block, Timetable, by_lesson
from tuisched.model.week import Slot
from tuisched.rules.basics import clashes, clashes_between, lesson_faults
from tuisched.rules.conditions import Condition, Conditions, conditions_of
from tuisched.rules.kind import Placed, View
from tuisched.rules.primitives import Member
from tuisched.rules.scope import Group
from tuisched.rules.violation import Violation


def live_blocks(school: School, timetable: Iterable[Block]) -> list[Block]:
    """Without the blocks of lessons that are switched off."""
    return [block for block in timetable if school.lessons[block.lesson].active and school.lessons[block.lesson].hours]


def violations(school: School, timetable: Timetable) -> list[Violation]:
    conditions = conditions_of(school)
    blocks = live_blocks(school, timetable)
    placed = by_lesson(blocks)
    found = list(clashes(school, blocks))
    for lesson, own in placed.items():
        found += lesson_faults(conditions.context, lesson, own)
    for condition in conditions.all:
        found += _judge(conditions, condition, placed)
    return found


def _judge(conditions: Conditions, condition: Condition, placed: Placed) -> Iterator[Violation]:
    kind, rule, group = condition
    for breach in kind.check(View(conditions.context, rule, group, placed)):
        weight = None if breach.must else rule.weight
        if weight != 0:
            amount = breach.amount * group.copies
            yield Violation(kind.name, breach.message, tuple(breach.blocks), amount, weight, rule, group.owner)


@dataclass(frozen=True)
class Effect:
    """What a change does, among the conditions that it touches."""

    broken: tuple[Violation, ...]  # new or made worse
    hard_change: int
    cost_change: float

    @property
    def musts(self) -> tuple[Violation, ...]:
        return tuple(violation for violation in self.broken if violation.must)

    @property
    def wishes(self) -> tuple[Violation, ...]:
        return tuple(violation for violation in self.broken if not violation.must)


class Trial:
    """Judges many small changes to one timetable quickly, by looking only at what each one touches."""

    def __init__(self, school: School, timetable: Timetable) -> None:
        self.school = school
        self._conditions = conditions_of(school)
        blocks = live_blocks(school, timetable)
        self._placed = by_lesson(blocks)
        self._before: dict[int, list[Violation]] = {}
        self._members: dict[int, dict[int, Member]] = {}
        self._running: dict[Slot, list[Block]] = {}
        for block in blocks:
            for slot in school.slots_of(block):
                self._running.setdefault(slot, []).append(block)

    def overlapping(self, block: Block) -> list[Block]:
        """The timetable's blocks that share a period with this one."""
        found = {id(other): other for slot in self.school.slots_of(block) for other in self._running.get(slot, ())}
        return list(found.values())

    def effect(self, remove: Sequence[Block] = (), add: Sequence[Block] = ()) -> Effect:
        changed = {block.lesson: list(self._placed.get(block.lesson, ())) for block in (*remove, *add)}
        for block in remove:
            changed[block.lesson].remove(block)
        for block in add:
            changed[block.lesson].append(block)
        placed, context = self._placed | changed, self._conditions.context
        steps = [(list(self._clashes(remove, remove)), list(self._clashes(add, remove)), True)]
        for lesson, blocks in changed.items():
            old = list(lesson_faults(context, lesson, self._placed.get(lesson, ())))
            steps.append((old, list(lesson_faults(context, lesson, blocks)), False))
        for position in sorted({at for lesson in changed for at in self._conditions.by_lesson.get(lesson, ())}):
            condition = self._conditions.all[position]
            if condition.kind.name == "unavailable":
                condition = self._narrowed(position, changed)
                old = list(_judge(self._conditions, condition, self._placed))
            elif position in self._before:
                old = self._before[position]
            else:
                old = self._before[position] = list(_judge(self._conditions, condition, self._placed))
            steps.append((old, list(_judge(self._conditions, condition, placed)), False))
        return _sum_up(steps)

    def _narrowed(self, position: int, lessons: Iterable[int]) -> Condition:
        """Availability judges each block alone, and a room's has every lesson of the school in its group."""
        kind, rule, group = self._conditions.all[position]
        if position not in self._members:
            self._members[position] = {member.lesson: member for member in group.members}
        members = self._members[position]
        return Condition(kind, rule, Group(tuple(members[lesson] for lesson in lessons if lesson in members)))

    def _clashes(self, blocks: Sequence[Block], gone: Sequence[Block]) -> Iterator[Violation]:
        for one, other in combinations(blocks, 2):
            yield from clashes_between(self.school, one, other)
        for block in blocks:
            for other in self.overlapping(block):
                if other not in gone:
                    yield from clashes_between(self.school, block, other)


def _sum_up(steps: list[tuple[list[Violation], list[Violation], bool]]) -> Effect:
    """Each step is one condition before and after, and whether a new breach counts even if an old one went."""
    broken: list[Violation] = []
    hard_change, cost_change = 0, 0.0
    for before, after, always in steps:
        if before or after:
            hard = sum(each.amount for each in after if each.must) - sum(each.amount for each in before if each.must)
            cost = sum(each.cost for each in after) - sum(each.cost for each in before)
            known = {(each.message, each.amount) for each in before}
            fresh = (each for each in after if (each.message, each.amount) not in known)
            broken += [each for each in fresh if always or (hard > 0 if each.must else cost > 0)]
            hard_change, cost_change = hard_change + hard, cost_change + cost
    return Effect(tuple(broken), hard_change, cost_change)
