"""What each worker of the automatic method does, in order."""

from __future__ import annotations

from tuisched.solve.improving import improve, tidy
from tuisched.solve.repairing import repair
from tuisched.solve.staying import stay_near
from tuisched.solve.worker import Steps, Worker


def steps(worker: Worker) -> Steps:
    team = worker.team
    if team.problem.kept:
        yield from stay_near(worker)
        return
    yield from repair(worker)
    yield from tidy(worker) if team.control.options.first and team.best.missing == 0 else improve(worker)
