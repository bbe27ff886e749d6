"""Gunawan and Toba's priority method. Nothing is revisited."""

from __future__ import annotations

from random import Random

from tuisched.duties.problem import Holding, RosterProblem

SCARCE = 2


def by_priority(problem: RosterProblem, random: Random, start: Holding | None = None) -> Holding:
    """Evening shifts and those with at most two possible people first; each post goes to a least-loaded person.

    Whatever of `start` breaks no must is kept.
    """
    held: dict[int, list[int]] = {person: [] for person in problem.people}
    load, need, possible = dict(problem.pinned_load), dict(problem.need), problem.possible

    def offer(person: int, shift: int) -> None:
        if need[shift] and problem.fits(person, shift, held[person]):
            held[person].append(shift)
            load[person] += problem.length[shift]
            need[shift] -= 1

    for person, shifts in (start or {}).items():
        for shift in sorted(shifts):
            offer(person, shift)
    urgent = [shift for shift in possible if shift in problem.evening or len(possible[shift]) <= SCARCE]
    urgent.sort(key=lambda shift: sum((person, shift) not in problem.avoided for person in possible[shift]))
    for shift in dict.fromkeys([*urgent, *possible]):
        ranked = sorted(
            ((person, shift) in problem.avoided, load[person], problem.costs[person][shift], random.random(), person)
            for person in possible[shift]
        )
        for *_, person in ranked:
            offer(person, shift)
    return {person: frozenset(shifts) for person, shifts in held.items()}
