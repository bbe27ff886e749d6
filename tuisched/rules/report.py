"""A timetable's figures."""

from __future__ import annotations

from dataclasses import dataclass

from tuisched.model.school import School
from tuisched.model.timetable import Block, Timetable
from tuisched.model.week import Slot
from tuisched.rules.checker import live_blocks, violations
from tuisched.rules.conditions import conditions_of
from tuisched.rules.violation import Violation

FULL_SHARE = 0.9
"""Classes whose lessons take this share of their week are meant to be full."""


@dataclass(frozen=True)
class Report:
    required_periods: int
    placed_periods: int
    class_slots: int
    filled_slots: int
    meant_full: bool  # if not, as in a college, a free slot is no fault
    unplaced: dict[int, int]  # hours left, by lesson
    violations: tuple[Violation, ...]
    ignored_musts: int  # rules of another program that are not understood
    single_periods: int
    blocks_across_breaks: int

    @property
    def accuracy(self) -> float:
        return round(100 * self.filled_slots / self.class_slots, 2) if self.class_slots else 0.0

    @property
    def broken_musts(self) -> tuple[Violation, ...]:
        return tuple(violation for violation in self.violations if violation.must)

    @property
    def broken_wishes(self) -> tuple[Violation, ...]:
        return tuple(violation for violation in self.violations if not violation.must)

    @property
    def hard_violations(self) -> int:
        return len(self.broken_musts)

    @property
    def soft_cost(self) -> float:
        cost = round(sum(violation.cost for violation in self.violations), 6)
        return int(cost) if cost == int(cost) else cost

    @property
    def complete(self) -> bool:
        return not (self.unplaced or self.hard_violations or self.ignored_musts)


def is_settled(school: School, block: Block) -> bool:
    """A pin that still waits for its room or teacher does not count as placed."""
    if block.teacher is None and school.lessons[block.lesson].teacher_options:
        return False
    return block.room is not None or not conditions_of(school).context.room_choices[block.lesson].required


def report(school: School, timetable: Timetable) -> Report:
    blocks = live_blocks(school, timetable)
    left = {lesson.id: lesson.hours for lesson in school.active_lessons}
    required = sum(left.values())
    taken: dict[Slot, set[int]] = {slot: set() for slot in school.week.slots}
    for block in blocks:
        if is_settled(school, block):
            slots = school.slots_of(block)
            left[block.lesson] = max(0, left[block.lesson] - len(slots))
            for slot in slots:
                taken[slot] |= school.students[block.lesson]
    week, away = frozenset(school.week.slots), school.class_unavailable
    class_slots = sum(len(week) - len(away[part] & week) for part in school.smallest_classes)
    filled = sum(map(len, taken.values()))
    filled -= sum(part in taken[slot] for part in school.smallest_classes for slot in away[part] & week)
    demand = sum(lesson.hours * len(school.students[lesson.id]) for lesson in school.active_lessons)
    return Report(
        required_periods=required,
        placed_periods=required - sum(left.values()),
        class_slots=class_slots,
        filled_slots=filled,
        meant_full=demand >= FULL_SHARE * class_slots > 0,
        unplaced={lesson: hours for lesson, hours in left.items() if hours},
        violations=tuple(violations(school, timetable)),
        ignored_musts=sum(rule.kind == "unsupported" and rule.active and rule.must for rule in school.rules.values()),
        single_periods=sum(block.length == 1 for block in blocks),
        blocks_across_breaks=sum(school.week.crosses_break(block.start, block.length) for block in blocks),
    )
