"""Getting every period placed: rounds of three searches, begun afresh when they stop gaining."""

from __future__ import annotations

from collections.abc import Callable

from tuisched.solve.assisting import assist
from tuisched.solve.worker import MILLION, Steps, Worker

Round = Callable[[Worker, int], Steps]

MOST_OPENINGS = 12
GROWTH = 1.3
SECOND_CHANCE = 0.3
"""That a search goes on after a round without gain."""


def repair(worker: Worker) -> Steps:
    """Ends when no timetable can have more periods, or long after the last gain."""
    s, team = worker.s, worker.team
    budget = MILLION // 2 + 6000 * s.units
    fullest, gained_at, afresh, low, openings_filled = team.best.missing, 0, True, 0, 0
    lows: dict[Round, int] = {}
    one_round: Round = _untangling
    while budget:
        if afresh:
            one_round = _choose(worker, lows)
            low = _begin_afresh(worker, shelve=one_round is _untangling)
        s.low_missing = s.missing
        for _ in one_round(worker, budget):
            if team.best.missing == 0:
                return
            yield
        lows[one_round] = min(s.low_missing, lows.get(one_round, s.low_missing))
        yield from assist(worker)
        # Nothing waits, yet periods are missing: the opening gave them up, and another might give up fewer.
        openings_filled += not s.waiting_count
        if team.best.missing < fullest:
            fullest, gained_at = team.best.missing, s.work
        if team.full() or team.exact or openings_filled == MOST_OPENINGS or hopeless(worker, gained_at):
            yield from assist(worker, giving_up=True)
            return
        afresh = not s.waiting_count or (s.low_missing >= low and worker.chance.random() > SECOND_CHANCE)
        low, budget = min(low, s.low_missing), next_budget(worker, budget)


def hopeless(worker: Worker, gained_at: int) -> bool:
    """A complete timetable is worth a long wait. One more period of an impossible school is not."""
    s = worker.s
    patience = 20 * MILLION + 150_000 * sum(s.in_use) ** 2
    return s.work > 3 * gained_at + (min(patience, 400 * MILLION) if worker.team.least_missing else patience)


def next_budget(worker: Worker, budget: int) -> int:
    """0 in the last twentieth of the time, which goes to making the best of a partial timetable."""
    spare = worker.work_left - (worker.work_left + worker.s.work) // 20
    return min(int(budget * GROWTH), MILLION + spare // 3) if spare > 0 else 0


def _choose(worker: Worker, lows: dict[Round, int]) -> Round:
    """Shaking gets near sooner, also where only untangling gets there, so being nearer earns it no more than half."""
    if _untangling not in lows:
        return _untangling
    share = 0.5 if lows.get(_shaking, 0) < lows[_untangling] else 0.2
    return _shaking if worker.chance.random() < share else _untangling


def _begin_afresh(worker: Worker, *, shelve: bool) -> int:
    s, openings = worker.s, worker.team.openings
    # Weighing the openings takes longer than many a school takes to solve.
    worker.search.reset(openings.draw(worker.chance, shelve=shelve) if s.work or s.choices else openings.plain())
    worker.level_units()
    worker.level_musts(worker.chance.choice((24, 40, 60)))
    return s.missing


def _untangling(worker: Worker, budget: int) -> Steps:
    yield from worker.eject(budget)
    if worker.s.waiting_count:
        yield from worker.untangle(2 * budget)
        yield from worker.eject(budget // 8)


def _shaking(worker: Worker, budget: int) -> Steps:
    s = worker.s
    if s.waiting_count > s.units // 4:
        yield from worker.eject(budget // 2)
    if s.waiting_count:
        yield from worker.shake(2 * budget)
