"""A turn for CP-SAT, which finishes a few tight schools and proves others impossible."""

from __future__ import annotations

from tuisched.solve.problem import Placement, Problem
from tuisched.solve.snapshot import snapshot_of
from tuisched.solve.worker import MILLION, Steps, Worker

AFTER_WORK = 200 * MILLION
MOST_PIECES = 800
"""Past this, the search does more with the time."""


def assist(worker: Worker, *, giving_up: bool = False) -> Steps:
    """Once in a solve, for half of the time left: on the second worker, or where the search is giving up."""
    team, control = worker.team, worker.team.control
    due = giving_up or (worker.number == 1 and worker.s.work > AFTER_WORK)
    if not due or team.assisted or sum(worker.s.in_use) > MOST_PIECES or team.full() or team.least_missing:
        return
    from tuisched.solve.integer.assist import first_complete

    team.assisted, until = True, control.seconds + control.seconds_left / 2
    found = first_complete(
        team.problem,
        control.options.seed,
        lambda: team.over.is_set() or team.best.missing == 0 or control.seconds > until,
        team.best.placements(team.layout),
    )
    team.proved_impossible = found == []
    if found:
        team.exact = found
        worker.search.load(snapshot_of(team.layout, found, _variants(team.problem, found)))
        team.offer(worker.search)
    yield


def _variants(problem: Problem, placements: list[Placement]) -> list[int]:
    placed = {placement.piece for placement in placements}
    return [
        max(range(len(choice.variants)), key=lambda at: placed.issuperset(choice.variants[at]))
        for choice in problem.choices
    ]
