"""Keeping more wishes: three styles of annealing race over ever longer runs, and the winner gets the last one."""

from __future__ import annotations

from typing import NamedTuple

from tuisched.solve.build import to_timetable
from tuisched.solve.kernel.ejection_move import RESTING_WEIGHT
from tuisched.solve.kernel.tasks import Task
from tuisched.solve.near_musts import flouts, is_near_must, yields_to_annealing
from tuisched.solve.problem import SINGLE_COST
from tuisched.solve.worker import MILLION, Steps, Worker

STAGES = 40
LEAST_STAGE = MILLION // 2
"""Any less, and calling the kernel takes longer than its work."""
GROWTH = 3
FRUITLESS_RACES = 2
TIDYING_ROUNDS = 6
ROUNDS_FOR_LIMITS = 3
WORK_FOR_BREAKS = 250 * MILLION
LIVELY_STAGE = 5000
"""A stage that takes a worsening move for every so much of its work is too hot to be worth finishing."""
HOT, COLD = 0.3, 0.1
"""The first and last temperatures, as shares of what a dear and a cheap wish cost."""


class Style(NamedTuple):
    ejection_share: int = 0  # of the work, in sixteenths
    loose: bool = False  # musts may break on the way


WITH_EJECTION, PLAIN, LOOSE = Style(8), Style(1), Style(loose=True)


def improve(worker: Worker) -> Steps:
    s, team = worker.s, worker.team
    # Only ejection places more periods.
    styles = [WITH_EJECTION, LOOSE, PLAIN] if team.full() else [Style(14), WITH_EJECTION]
    budget, fruitless = MILLION + 20_000 * s.units, 0
    patience, gained_at = min(800 * MILLION, 30_000 * s.units**2), s.work
    while not team.unbeatable() and (fruitless < FRUITLESS_RACES or s.work < gained_at + patience):
        if team.only_breaks_left() and (fruitless or len(styles) * budget > WORK_FOR_BREAKS):
            return
        start, left = team.best, worker.work_left
        if left < (2 if fruitless else 4) * len(styles) * budget:
            styles, budget = [styles[fruitless % len(styles)]], MILLION + left * 49 // 50
        reached = {}
        for style in styles:
            worker.search.load(start, forget_best=True)
            yield from anneal(worker, style, budget, *_stakes(worker))
            reached[style] = s.best_missing, s.best_soft
            if team.unbeatable():
                return
        styles.sort(key=reached.__getitem__)
        fruitless, gained_at = (0, s.work) if team.best.rank < start.rank else (fruitless + 1, gained_at)
        budget *= GROWTH


def _stakes(worker: Worker) -> tuple[int, int]:
    """The wishes' costs; or once they are all kept, that of the single periods which remain to be joined."""
    team = worker.team
    all_kept = team.best.missing == 0 and team.best.soft < team.least_soft + team.wish_range[0]
    return (SINGLE_COST, SINGLE_COST) if all_kept and team.wish_range[0] > SINGLE_COST else team.wish_range


def tidy(worker: Worker) -> Steps:
    """A moment's work on a first timetable, which was found with no eye to wishes and breaks many for nothing."""
    team, budget = worker.team, MILLION // 2 + 15_000 * worker.s.units
    if not team.wish_costs:
        return
    worker.search.load(team.best)
    for _ in range(TIDYING_ROUNDS):
        before, cheap = team.best.soft, team.wish_range[0]
        if before < cheap + team.least_soft:
            return
        yield from anneal(worker, Style(4), budget, cheap, cheap // 2 + 1)
        if team.best.soft > 0.85 * before:
            return


def respect_near_musts(worker: Worker) -> Steps:
    """For --first, which otherwise ends before they have had their due."""
    team, school, budget = worker.team, worker.team.problem.school, 50_000 * worker.s.units
    for done in range(TIDYING_ROUNDS if any(map(is_near_must, school.rules.values())) else 0):
        counted = is_near_must if done < ROUNDS_FOR_LIMITS else yields_to_annealing
        if not flouts(school, to_timetable(team.problem, team.best.placements(team.layout)), counted):
            return
        before = team.best.soft
        worker.search.load(team.best)
        yield from anneal(worker, WITH_EJECTION, budget, *team.wish_range)
        if team.best.soft > 0.97 * before:
            return
        budget *= 2


def anneal(worker: Worker, style: Style, budget: int, cheap: int, dear: int) -> Steps:
    """Cools from where a dear wish is given up now and then to where a cheap one hardly ever is."""
    s, team = worker.s, worker.team
    worker.level_units(RESTING_WEIGHT)
    worker.level_musts(40)
    worker.price_wishes(cheap, 1)
    s.least_missing, s.least_soft = team.least_missing, team.least_soft
    s.ejection_share, s.room_share, s.focus_share = style.ejection_share, 6, 6
    s.repair_steps, s.longest_chain = 30, 12
    s.clash_price, s.fault_raise, s.raising_members, s.ease_every = style.loose * (cheap // 8 + 1), 1, 8, 400
    s.repeat_price = s.focus_left = s.missing_price = 0
    hot, cold, end = HOT * dear, COLD * cheap, s.work + budget
    stages = max(4, min(STAGES, budget // LEAST_STAGE))
    temperatures = [hot * (cold / hot) ** (stage / (stages - 1)) for stage in range(stages)]
    # Colder still, for single periods and blocks across breaks, which may cost far less than any wish.
    temperatures += [min(cold, COLD * SINGLE_COST)] * max(1, stages // 10)
    for stage, temperature in enumerate(temperatures):
        s.temperature, s.worsened = int(temperature), 0
        share = (end - s.work) // (len(temperatures) - stage)
        for _ in range(4):
            if s.worsened * LIVELY_STAGE <= share:
                yield from worker.run(Task.ANNEAL, share // 4)
    s.clash_price = 0
