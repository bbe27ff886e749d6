"""The fewest periods that must be left out, where several sets of lessons are each short of time."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from math import ceil

Shortage = tuple[set[int], int]
"""Lessons, and the periods that they must lose between them."""

EFFORT = 0.3
"""In CP-SAT's own measure of time, which gives the same answer on any machine."""


def sum_of_disjoint(amounts: Iterable[Shortage]) -> int:
    used: set[int] = set()
    total = 0
    for lessons, amount in amounts:
        if amount > 0 and used.isdisjoint(lessons):
            used |= lessons
            total += amount
    return total


def least_loss(shortages: Sequence[Shortage], losses: Callable[[int], set[int]]) -> int:
    """A lower bound. `losses` gives the numbers of periods that a lesson can lose, since blocks go whole."""
    shortages = [(lessons, amount) for lessons, amount in shortages if amount > 0 and lessons]
    plain = max(sum_of_disjoint(shortages), sum_of_disjoint(sorted(shortages, key=lambda each: -each[1])))
    if len(shortages) < 2:
        return _least_sum(*shortages[0], losses) if shortages else 0
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    lost = {
        lesson: model.new_int_var_from_domain(cp_model.Domain.from_values(sorted(losses(lesson))), "")
        for lesson in sorted(set().union(*(lessons for lessons, _ in shortages)))
    }
    for lessons, amount in shortages:
        model.add(sum(lost[lesson] for lesson in sorted(lessons)) >= amount)
    model.minimize(sum(lost.values()))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.max_deterministic_time = 1, EFFORT
    solver.parameters.linearization_level, solver.parameters.catch_sigint_signal = 2, False
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return plain
    return max(plain, ceil(solver.best_objective_bound - 1e-6))


def subset_sums(lengths: Iterable[int]) -> set[int]:
    sums = {0}
    for length in lengths:
        sums |= {each + length for each in sums}
    return sums


def _least_sum(lessons: set[int], amount: int, losses: Callable[[int], set[int]]) -> int:
    sums = 1
    for lesson in lessons:
        before = sums
        for loss in losses(lesson):
            sums |= before << loss
    enough = sums >> amount
    return amount + max(0, (enough & -enough).bit_length() - 1)
