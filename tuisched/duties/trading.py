"""Evens out hours quickly by letting two people at a time trade one or two shifts."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from random import Random

from tuisched.duties.problem import Holding, RosterProblem, Score
from tuisched.solve.options import ShouldStop

PATIENCE = 60
"""Rounds without a gain, in each of which everyone meets one other person."""
MOST_TRADES = 60_000
OFFERED = 4


def traded(problem: RosterProblem, holding: Holding, least: Score, random: Random, should_stop: ShouldStop) -> Holding:
    holding, people = dict(holding), list(problem.people)
    score, idle = problem.score(holding), 0
    for _ in range(MOST_TRADES // max(len(people), 30)):
        if score <= least or idle > PATIENCE or should_stop():
            break
        random.shuffle(people)
        for one, other in zip(people[::2], people[1::2], strict=False):
            _trade(problem, holding, one, other, random)
        before, score = score, problem.score(holding)
        idle = 0 if score < before else idle + 1
    return holding


def _trade(problem: RosterProblem, holding: Holding, one: int, other: int, random: Random) -> None:
    """Makes their best trade, even one that gains nothing: it may open the way for a later one."""
    gap = problem.load(one, holding[one]) - problem.load(other, holding[other])
    returns = list(_bundles(problem, holding, other, one, random))
    trades = [
        (*change, random.random(), given, taken)
        for given, load, wishes in _bundles(problem, holding, one, other, random)
        for taken, load_back, wishes_back in returns
        if (given or taken) and (change := (abs(gap - 2 * (load - load_back)), wishes + wishes_back)) <= (abs(gap), 0)
    ]
    for *_, given, taken in sorted(trades):
        first, second = holding[one].difference(given).union(taken), holding[other].difference(taken).union(given)
        if all(problem.fits(one, shift, first - {shift}) for shift in taken) and all(
            problem.fits(other, shift, second - {shift}) for shift in given
        ):
            holding[one], holding[other] = first, second
            return


def _bundles(
    problem: RosterProblem, holding: Holding, giver: int, taker: int, random: Random
) -> Iterator[tuple[tuple[int, ...], int, int]]:
    """Shifts that could change hands, with their length and the change in broken wishes."""
    own, theirs = problem.costs[giver], problem.costs[taker]
    movable = sorted(shift for shift in holding[giver] - holding[taker] if shift in theirs)
    if len(movable) > OFFERED:
        movable = random.sample(movable, OFFERED)
    for size in range(3):
        for shifts in combinations(movable, size):
            yield shifts, sum(problem.length[each] for each in shifts), sum(theirs[each] - own[each] for each in shifts)
