"""Sets of pieces that compete for the same periods, and what counting alone says about them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, combinations

from tuisched.rules.primitives import Measure, Relation
from tuisched.solve.problem import LoadTerm, Piece, Problem, bits


@dataclass(frozen=True)
class Pool:
    pieces: tuple[int, ...]  # of all variants
    supply: int  # the periods that they can have between them
    odd_stretches: int = 0  # runs of open periods that no even blocks can fill
    open_periods: int = 0  # in all runs, where they are counted


def reach(piece: Piece) -> int:
    """The slots that a piece can cover."""
    slots = 0
    for offset in range(piece.length):
        slots |= piece.starts << offset
    return slots


def find_pools(problem: Problem) -> list[Pool]:
    reaches = [reach(piece) for piece in problem.pieces]
    users: dict[int, list[int]] = {}
    for number, piece in enumerate(problem.pieces):
        for resource in piece.resources:
            users.setdefault(resource, []).append(number)
    pools = [_resource_pool(problem, tuple(numbers), reaches) for _, numbers in sorted(users.items())]
    return [*pools, *_limited_pools(problem, reaches), *_spread_pools(problem, reaches), *_room_pools(problem, reaches)]


def _union(reaches: list[int], numbers: Iterator[int] | tuple[int, ...]) -> int:
    slots = 0
    for number in numbers:
        slots |= reaches[number]
    return slots


def _resource_pool(problem: Problem, numbers: tuple[int, ...], reaches: list[int]) -> Pool:
    pieces, slots = problem.pieces, problem.school.week.slots
    certain = (number for number in numbers if pieces[number].pin and pieces[number].teacher is None)
    free = _union(reaches, (number for number in numbers if not pieces[number].pin)) & ~_union(reaches, certain)
    may_cross = problem.school.settings.cross_breaks
    stretches: list[int] = []
    for at in bits(free):
        joined = at > 0 and free >> (at - 1) & 1 and slots[at - 1].day == slots[at].day
        if joined and (may_cross or slots[at - 1].row + 1 == slots[at].row):
            stretches[-1] += 1
        else:
            stretches.append(1)
    return Pool(numbers, _union(reaches, numbers).bit_count(), sum(length % 2 for length in stretches), sum(stretches))


def _limited_pools(problem: Problem, reaches: list[int]) -> Iterator[Pool]:
    week = problem.school.week
    whole_week = frozenset(week.slots)
    limits: dict[tuple[tuple[int, int | None], ...], list[LoadTerm]] = {}
    for load in problem.loads:
        weekly = load.measure in (Measure.MAX_DAYS, Measure.MAX_WEEKLY_PERIODS) and load.times >= whole_week
        if load.cost is None and load.members and (weekly or load.measure is Measure.MAX_DAILY_PERIODS):
            limits.setdefault(load.members, []).append(load)
    for members, loads in limits.items():
        numbers = tuple(number for number, room in members if room is None)
        resources = [problem.pieces[number].resources for number in numbers]
        if not numbers or not set(resources[0]).intersection(*resources):
            continue
        daily = [0] * len(week.days)
        for at in bits(_union(reaches, numbers)):
            daily[week.slots[at].day] += 1
        most = {
            measure: min((load.limit for load in loads if load.measure is measure), default=len(week.slots))
            for measure in Measure
        }
        daily = sorted((min(count, most[Measure.MAX_DAILY_PERIODS]) for count in daily), reverse=True)
        yield Pool(numbers, min(sum(daily[: most[Measure.MAX_DAYS]]), most[Measure.MAX_WEEKLY_PERIODS]))


def _spread_pools(problem: Problem, reaches: list[int]) -> Iterator[Pool]:
    """Lessons with more blocks than open days, where no two of the blocks may share a day."""
    pieces, slots = problem.pieces, problem.school.week.slots
    own: dict[int, list[int]] = {}
    for number, piece in enumerate(pieces):
        own.setdefault(piece.lesson, []).append(number)
    variants = {choice.lesson: choice.variants for choice in problem.choices}
    apart = {
        (first, second)
        for relation, first, second, value, cost in problem.pairs
        if relation is Relation.MIN_DAYS_APART and value and cost is None
    }
    for lesson, numbers in own.items():
        ways = variants.get(lesson, (tuple(numbers),))
        if len(numbers) < 2 or any(pieces[number].pin for number in numbers):
            continue
        days = len({slots[at].day for at in bits(_union(reaches, tuple(numbers)))})
        if days < len(ways[0]) and all(apart.issuperset(combinations(sorted(way), 2)) for way in ways):
            longest = (sorted((pieces[number].length for number in way), reverse=True)[:days] for way in ways)
            yield Pool(tuple(numbers), max(map(sum, longest)))


def _room_pools(problem: Problem, reaches: list[int]) -> Iterator[Pool]:
    wanting: dict[frozenset[int | None], list[int]] = {}
    open_slots: dict[int | None, int] = {}
    for number, piece in enumerate(problem.pieces):
        for need in piece.needs[:1] if piece.combined_room is None else ():
            wanting.setdefault(frozenset(option.room for option in need), []).append(number)
            for option in need:
                for offset in range(piece.length):
                    open_slots[option.room] = open_slots.get(option.room, 0) | option.starts << offset
    for rooms in wanting:
        if rooms and None not in rooms:
            numbers = tuple(chain.from_iterable(own for other, own in wanting.items() if other and other <= rooms))
            slots = _union(reaches, numbers)
            yield Pool(numbers, sum((open_slots[room] & slots).bit_count() for room in rooms))
