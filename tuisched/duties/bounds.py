"""A score that no roster can beat, by counting. A roster that reaches it needs no further proof."""

from __future__ import annotations

import heapq
from itertools import accumulate

from tuisched.duties.problem import RosterProblem, Score


def least_score(problem: RosterProblem) -> Score:
    fillable = {shift: min(need, len(problem.possible[shift])) for shift, need in problem.need.items()}
    wishes = sum(
        sum(heapq.nsmallest(count, (problem.costs[person][shift] for person in problem.possible[shift])))
        for shift, count in fillable.items()
    )
    room = {person: most_added(problem, person) for person in problem.people}
    work = sum(count * problem.length[shift] for shift, count in fillable.items())
    lengths = [problem.length[shift] for shift, count in fillable.items() for _ in range(count)]
    lengths += [problem.length[post.shift] for post in problem.pins]
    spread = max(_least_spread(problem, room, work), problem.spread(_evenest_loads(lengths, len(problem.people))))
    return Score(sum(problem.need.values()) - sum(fillable.values()), spread, wishes)


def _evenest_loads(lengths: list[int], people: int) -> list[int]:
    """Shifts cannot be cut: the busiest few hold the longest shifts at least, and more than their share in number."""
    shortest = [0, *accumulate(sorted(lengths))]
    each, extra = divmod(len(lengths), people or 1)
    at_least = [
        max(shortest[few * each + min(few, extra)], shortest[-1] - shortest[max(0, len(lengths) - few)])
        for few in range(people + 1)
    ]
    loads: list[int] = []
    while (done := len(loads)) < people:
        _, few = max(((at_least[few] - at_least[done]) / (few - done), few) for few in range(done + 1, people + 1))
        level, rest = divmod(at_least[few] - at_least[done], few - done)
        loads += [level + 1] * rest + [level] * (few - done - rest)
    return loads


def most_added(problem: RosterProblem, person: int) -> int:
    """No less than the load that a person can take on top of their pins."""
    left = {shift: problem.length[shift] for shift in problem.costs[person]}
    most = sum(left.values())
    by_day = 0
    for limit in problem.limits[person]:
        within = [shift for shift in problem.costs[person] if shift in limit.weights]
        if within:
            lightest = min(limit.weights[shift] for shift in within)
            longest = sorted((problem.length[shift] for shift in within), reverse=True)
            fitting = sum(longest[: limit.most // lightest])
            if len(within) == len(problem.costs[person]):
                most = min(most, fitting)
            elif all(shift in left for shift in within):
                by_day += fitting
                left = {shift: length for shift, length in left.items() if shift not in limit.weights}
    return min(most, by_day + sum(left.values()))


def _least_spread(problem: RosterProblem, room: dict[int, int], work: int) -> int:
    """Pours the work over the people like water, each up to what they can hold."""
    low = problem.pinned_load

    def poured(level: int) -> list[int]:
        return [min(max(level, low[person]), low[person] + room[person]) for person in problem.people]

    total, level, too_high = sum(low.values()) + work, 0, sum(low.values()) + work + 1
    while too_high - level > 1:
        middle = (level + too_high) // 2
        level, too_high = (middle, too_high) if sum(poured(middle)) <= total else (level, middle)
    loads = poured(level)
    rest = total - sum(loads)
    for place, higher in enumerate(poured(level + 1)):
        if rest and higher > loads[place]:
            loads[place], rest = higher, rest - 1
    return problem.spread(loads)
