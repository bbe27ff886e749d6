"""What can be read off a problem before any search: twin pieces, and variants, and the slots of days."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from operator import or_

from tuisched.model.week import Week
from tuisched.rules.primitives import Measure
from tuisched.solve.problem import Problem

MENDED_BY_AN_HOUR = {
    Measure.MIN_DAILY_MEETINGS: 1,
    Measure.MIN_DAILY_PERIODS: 1,
    Measure.MAX_DAILY_GAPS: 1,
    Measure.MAX_WEEKLY_GAPS: 1,
    Measure.MIN_DAYS: 1,
    Measure.MAX_LATE_STARTS: 1,
    Measure.ISOLATED: 2,
}
"""How much of a measure's amount the checker excuses for each hour that is not placed yet."""


def twins(problem: Problem) -> list[tuple[int, ...]]:
    """All pieces, in sets whose members can change places without changing the timetable."""
    found: dict[object, list[int]] = {}
    for number, piece in enumerate(problem.pieces):
        key = number if piece.pin else (piece.lesson, piece.length, piece.teacher, piece.combined_room)
        found.setdefault(key, []).append(number)
    return [tuple(numbers) for numbers in found.values()]


def variants_by_lesson(problem: Problem) -> dict[int, tuple[tuple[int, ...], ...]]:
    """Each lesson's variants. A lesson with nothing to choose has one."""
    own: dict[int, list[int]] = {}
    for number, piece in enumerate(problem.pieces):
        own.setdefault(piece.lesson, []).append(number)
    plain: dict[int, tuple[tuple[int, ...], ...]] = {lesson: (tuple(numbers),) for lesson, numbers in own.items()}
    return plain | {choice.lesson: choice.variants for choice in problem.choices}


def day_ranges(week: Week) -> list[range]:
    """Each day's slots."""
    ranges, first = [], 0
    for day in week.days:
        ranges.append(range(first, first + len(day.teaching_rows)))
        first += len(day.teaching_rows)
    return ranges


def covered(start: int, length: int) -> int:
    return ((1 << length) - 1) << start


def overlapping(slots: int, length: int) -> int:
    """The starts from which a block would cover one of the slots."""
    starts = slots
    for offset in range(1, length):
        starts |= slots >> offset
    return starts


def starts_clear_of_pins(problem: Problem) -> list[int]:
    """Each piece's starts. A pin stands even where a method cannot place it, so its people are never free then."""
    certain: dict[int, tuple[int, set[int]]] = {}
    for piece in problem.pieces:
        if piece.pin:
            slots = covered(problem.school.week.position[piece.pin.start], piece.length)
            certain.setdefault(id(piece.pin), (slots, set(piece.resources)))[1].intersection_update(piece.resources)
    taken = [0] * problem.resource_count
    for slots, resources in certain.values():
        for resource in resources:
            taken[resource] |= slots
    return [
        piece.starts & ~overlapping(union(() if piece.pin else map(taken.__getitem__, piece.resources)), piece.length)
        for piece in problem.pieces
    ]


def union(masks: Iterable[int]) -> int:
    return reduce(or_, masks, 0)
