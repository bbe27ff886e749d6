"""Evens out hours quickly by letting two people at a time trade one or two shifts."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, pairwise
from random import Random

from tuisched.duties.problem import Holding, RosterProblem, Score
from tuisched.solve.options import ShouldStop

ROUNDS_TO_COOL = 40
"""In a round everyone meets one other person."""
PATIENCE = 20 * ROUNDS_TO_COOL
MOST_MEETINGS = 80_000
OFFERED = 4
HEAT = 0.4
WISH_WEIGHT = 0.3


def traded(problem: RosterProblem, holding: Holding, least: Score, random: Random, should_stop: ShouldStop) -> Holding:
    """Anneals: trades that lose a little are allowed at first, then less and less, again and again."""
    best, holding, people = holding, dict(holding), list(problem.people)
    score, idle = problem.score(best), 0
    lengths = sorted(set(problem.length.values()))
    grain = min((longer - shorter for shorter, longer in pairwise(lengths)), default=1) ** 2
    rounds = 2 * MOST_MEETINGS // max(len(people), 1)
    cooling = min(rounds, max(ROUNDS_TO_COOL, 2 * len(people)))
    for done in range(rounds):
        if score <= least or idle > min(PATIENCE, len(people) ** 2) or should_stop():
            break
        heat = max(0.01, HEAT * (1 - 1.5 * (done % cooling) / cooling))
        random.shuffle(people)
        for one, other in zip(people[::2], people[1::2], strict=False):
            _trade(problem, holding, (one, other), grain, heat, random)
        idle += 1
        if (now := problem.score(holding)) < score:
            best, score, idle = dict(holding), now, 0
    return best


def _trade(
    problem: RosterProblem, holding: Holding, pair: tuple[int, int], grain: int, heat: float, random: Random
) -> None:
    one, other = pair
    gap = problem.load(one, holding[one]) - problem.load(other, holding[other])
    returns, allowed = list(_bundles(problem, holding, other, one, random)), random.expovariate(1 / heat)
    trades = [
        (loss, random.random(), given, taken)
        for given, load, wishes in _bundles(problem, holding, one, other, random)
        for taken, load_back, wishes_back in returns
        if (given or taken)
        and (loss := (load - load_back) * (load - load_back - gap) / grain + WISH_WEIGHT * (wishes + wishes_back))
        <= allowed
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
