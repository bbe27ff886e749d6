"""What each worker of the automatic method does, in order."""

from __future__ import annotations

from tuisched.solve.improving import improve, respect_near_musts, tidy
from tuisched.solve.native import wait_for_kernel
from tuisched.solve.repairing import repair
from tuisched.solve.staying import stay_near
from tuisched.solve.worker import Steps, Worker

POLL_SECONDS = 0.05


def steps(worker: Worker) -> Steps:
    team, first = worker.team, worker.team.control.options.first
    # Interpreted, two workers are no faster than one.
    while worker.number and not wait_for_kernel(POLL_SECONDS):
        yield
    if team.problem.kept:
        yield from stay_near(worker)
        return
    yield from repair(worker)
    if team.best.missing == 0:
        yield from tidy(worker)
    judged = None
    for _ in improve(worker) if team.best.missing or not first else ():
        yield
        if first and team.best.missing == 0:
            yield from tidy(worker)
            break
        # Nor is a block across a break worth waiting for the compiler.
        if not worker.search.compiled and judged is not team.best:
            judged = team.best
            if team.only_breaks_left():
                break
    if first and team.best.missing == 0:
        yield from respect_near_musts(worker)
