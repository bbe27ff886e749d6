"""Mending the present timetable with few moves: many short repairs, each from that timetable, and the best one kept."""

from __future__ import annotations

from tuisched.solve.improving import Style, anneal
from tuisched.solve.repairing import hopeless, next_budget
from tuisched.solve.snapshot import snapshot_of_blocks
from tuisched.solve.worker import MILLION, Steps, Worker

EJECTION_CHANCE = 0.3


def stay_near(worker: Worker) -> Steps:
    s, team, problem = worker.s, worker.team, worker.team.problem
    present = snapshot_of_blocks(team.layout, problem.kept, team.openings.draw(worker.chance, shelve=False).variants)
    patience = min(300 * MILLION, 5000 * s.units**2)
    least = budget = MILLION // 10 + 2000 * s.units
    best, gained_at, full_at = team.best.rank, 0, 0
    while budget:
        worker.search.load(present)
        team.offer(worker.search)
        yield
        if s.missing == 0:
            return
        yield from _mend(worker, budget)
        full = s.low_missing <= team.least_missing
        if full or not team.full():
            yield from anneal(worker, Style(4), budget // 3, problem.move_cost, problem.move_cost)
        if team.best.rank < best:
            best, gained_at = team.best.rank, s.work
        if full and team.control.options.first:
            return
        # The more it moves, the likelier that there is a shorter way.
        wait = patience * min(3, 1 + best[1] // (10 * problem.move_cost))
        enough = s.work > min(gained_at + wait, full_at + 4 * patience) if team.full() else hopeless(worker, gained_at)
        full_at = full_at if team.full() else s.work
        if enough or team.unbeatable():
            return
        budget = max(least, budget * 9 // 10) if full else next_budget(worker, budget)


def _mend(worker: Worker, budget: int) -> Steps:
    s, chance, move_cost = worker.s, worker.chance, worker.team.problem.move_cost
    s.low_missing = s.missing
    worker.level_units()
    worker.level_musts(chance.choice((12, 24, 40)))
    worker.price_wishes(move_cost, chance.choice((1, 2, 4)))
    if chance.random() < EJECTION_CHANCE:
        yield from worker.eject(budget // 4)
    if s.waiting_count:
        worker.price_wishes(move_cost, chance.choice((2, 3, 4, 6)))
        yield from worker.untangle(budget)
        yield from worker.eject(budget // 8)
