"""Runs CP-SAT so that a stop signal reaches it."""

from __future__ import annotations

import threading
from typing import Literal

from ortools.sat.python import cp_model

from tuisched.solve.options import ShouldStop

POLL_SECONDS = 0.02

Status = Literal["optimal", "found", "impossible", "unknown"]
FOUND: tuple[Status, ...] = ("optimal", "found")
_STATUSES: dict[object, Status] = {
    cp_model.OPTIMAL: "optimal",
    cp_model.FEASIBLE: "found",
    cp_model.INFEASIBLE: "impossible",
    cp_model.UNKNOWN: "unknown",
}


def new_solver(seed: int, workers: int = 1) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    solver.parameters.random_seed = seed % 2**31
    solver.parameters.num_workers = workers
    solver.parameters.catch_sigint_signal = False  # Ctrl+C is the caller's to handle.
    # Each of these can take longer on a timetable than the search that it is meant to shorten.
    solver.parameters.symmetry_level = 0
    solver.parameters.cp_model_probing_level = 0
    solver.parameters.max_presolve_iterations = 1
    return solver


def clause_solver(seed: int) -> cp_model.CpSolver:
    """Clause learning alone, on one thread: the quickest way to any one timetable."""
    solver = new_solver(seed)
    solver.parameters.cp_model_presolve = False
    solver.parameters.linearization_level = 0
    return solver


def run(
    solver: cp_model.CpSolver,
    model: cp_model.CpModel,
    should_stop: ShouldStop,
    callback: cp_model.CpSolverSolutionCallback | None = None,
) -> Status:
    if should_stop():
        return "unknown"
    done = threading.Event()

    def watch() -> None:
        # Asks again and again, since a request that comes before the search has begun is lost.
        while not done.wait(POLL_SECONDS):
            if should_stop():
                solver.stop_search()

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        status = solver.solve(model, callback)
    finally:
        done.set()
        watcher.join()
    if status not in _STATUSES:
        raise ValueError(model.validate() or solver.solution_info())
    return _STATUSES[status]
