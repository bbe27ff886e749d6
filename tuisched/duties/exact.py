"""The exact method: the most posts, then the most even hours, then the most wishes.

CP-SAT alone is slow on hundreds of people, so it starts from a good roster: a flow's or the priority method's, after
trades. It takes on everyone at once, which can prove a roster the best, and a few people at a time, which goes first on
a large staff. The work ends as soon as a roster reaches a score that none can beat.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from random import Random
from typing import TYPE_CHECKING

from tuisched.duties.flow import best_flow
from tuisched.duties.priority import by_priority
from tuisched.duties.problem import Holding, RosterProblem, Score
from tuisched.duties.trading import traded
from tuisched.solve.options import ShouldStop

if TYPE_CHECKING:
    from tuisched.duties.integer import Model

GROUP = 10
GROUP_EFFORT = 0.05
WORK_PER_CHOICE = 1.5e-5
"""What it costs to build a model, in CP-SAT's units of work, for each person and shift in it."""
WORK_PER_MODEL = 0.002
FEW_CHOICES = 1_000
MOST_CHOICES = 60_000


def exactly(
    problem: RosterProblem, least: Score, random: Random, effort: float, should_stop: ShouldStop
) -> tuple[Holding, bool]:
    """The roster, and whether no better one exists. `least` is a score that none can beat."""
    if (relaxed := best_flow(problem, random)) is not None:
        least = max(least, problem.score(relaxed))
    holding = traded(problem, by_priority(problem, random, relaxed), least, random, should_stop)
    if len(problem.people) <= GROUP:
        return _all_at_once(problem, holding, least, random, effort, should_stop)
    if _choices(problem) <= FEW_CHOICES:
        holding, proved = _all_at_once(problem, holding, least, random, effort / 2, should_stop)
        if not proved:
            holding = _mend(problem, holding, least, random, effort / 2, should_stop)[0]
        return holding, proved or problem.score(holding) <= least
    holding, spent = _mend(problem, holding, least, random, effort, should_stop)
    return _all_at_once(problem, holding, least, random, effort - spent, should_stop)


def _all_at_once(
    problem: RosterProblem, holding: Holding, least: Score, random: Random, effort: float, should_stop: ShouldStop
) -> tuple[Holding, bool]:
    if problem.score(holding) <= least:
        return holding, True
    if should_stop() or not _affordable(problem, effort):
        return holding, False
    better, proved = _model(problem, holding, problem.people).improve(least, effort, _seed(random), should_stop)
    return better or holding, proved


def another(
    problem: RosterProblem,
    known: Sequence[Holding],
    least: Score,
    random: Random,
    effort: float,
    should_stop: ShouldStop,
) -> Holding | None:
    """The best roster that is none of the `known` ones."""
    if not problem.people or not _affordable(problem, effort):
        return None
    model = _model(problem, known[0], problem.people)
    for holding in known:
        model.forbid(holding)
    return model.improve(least, effort, _seed(random), should_stop, start_allowed=False)[0]


def _model(problem: RosterProblem, holding: Holding, people: list[int]) -> Model:
    from tuisched.duties.integer import Model  # CP-SAT takes a second to load

    return Model(problem, holding, people)


def _choices(problem: RosterProblem) -> int:
    return sum(map(len, problem.costs.values()))


def _affordable(problem: RosterProblem, effort: float) -> bool:
    choices = _choices(problem)
    return choices <= MOST_CHOICES and choices * WORK_PER_CHOICE < effort


def _seed(random: Random) -> int:
    return random.randrange(2**31)


def _mend(
    problem: RosterProblem, holding: Holding, least: Score, random: Random, effort: float, should_stop: ShouldStop
) -> tuple[Holding, float]:
    score, spent, failures = problem.score(holding), 0.0, 0
    patience = 10 + len(problem.people) // 4
    while score > least and failures < patience and spent < effort and not should_stop():
        model = _model(problem, holding, _group(problem, holding, score, least, random))
        holding = model.improve(least, GROUP_EFFORT, _seed(random), should_stop)[0] or holding
        spent += model.work + WORK_PER_MODEL + WORK_PER_CHOICE * sum(map(len, model.takes.values()))
        before, score = score, problem.score(holding)
        failures = 0 if score < before else failures + 1
    return holding, spent


def _group(problem: RosterProblem, holding: Holding, score: Score, least: Score, random: Random) -> list[int]:
    """People who may be able to put something right between them."""
    people = random.sample(problem.people, len(problem.people))
    taken = Counter(shift for shifts in holding.values() for shift in shifts)
    short = [shift for shift, need in problem.need.items() if taken[shift] < min(need, len(problem.possible[shift]))]
    unhappy = [person for person in people if any(problem.costs[person][shift] for shift in holding[person])]
    load = {person: problem.load(person, holding[person]) for person in people}
    reasons = [
        *(["open"] if score.open_posts > least.open_posts and short else []),
        *(["uneven"] if score[:2] > least[:2] else []),
        *(["wishes"] if score.wishes > least.wishes and unhappy else []),
    ]
    reason = random.choice(reasons or ["uneven"])
    if reason == "open":
        wanted = random.choice(short)
        core = [person for person in people if wanted in problem.costs[person] and wanted not in holding[person]][:3]
    elif reason == "wishes":
        core = unhappy[:3]
    else:
        by_load = sorted(people, key=load.__getitem__)
        ends = max(3, len(people) // random.choice((5, 20, 100)))
        core = random.sample(by_load[:ends], 3) + random.sample(by_load[-ends:], 3)
    # Someone who is seldom free can only be helped by those who hold the few shifts open to them.
    scarce = min(core, key=lambda person: len(problem.costs[person]))
    holders = [person for person in people if not holding[person].isdisjoint(problem.costs[scarce])]
    holders = sorted(holders[:8], key=load.__getitem__)[-2:]
    return list(dict.fromkeys(core + holders + people))[:GROUP]
