"""Looks for any complete timetable, on one thread, beside another search."""

from __future__ import annotations

from collections.abc import Iterable

from tuisched.solve.integer.logic import Interrupted, TooLarge
from tuisched.solve.integer.model import Model
from tuisched.solve.integer.solver import clause_solver, run
from tuisched.solve.options import ShouldStop
from tuisched.solve.problem import Placement, Problem

MOST_TERMS = 4_000_000


def first_complete(
    problem: Problem, seed: int, should_stop: ShouldStop, hint: Iterable[Placement] = ()
) -> list[Placement] | None:
    """Placements that keep every must; an empty list if none exist; None if stopped, or the problem is too large.

    That none exist says nothing about the school where the problem is `narrowed`.
    """
    try:
        model = Model(problem, should_stop, most_terms=MOST_TERMS)
        model.hint(hint)
    except (Interrupted, TooLarge):
        return None
    solver = clause_solver(seed)
    status = run(solver, model.cp, should_stop)
    if status == "unknown":
        return None
    return [] if status == "impossible" else model.placements(solver.boolean_value)
