"""The default method: the forward allocation at once, then repair until complete, then better wishes."""

from __future__ import annotations

import os
from collections import Counter
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait

from tuisched.model.timetable import Timetable
from tuisched.solve.build import to_timetable
from tuisched.solve.control import Control
from tuisched.solve.forward import allocate_forward
from tuisched.solve.layout import Layout
from tuisched.solve.options import Ending, Result
from tuisched.solve.problem import Problem
from tuisched.solve.snapshot import Snapshot
from tuisched.solve.strategy import steps
from tuisched.solve.team import Team
from tuisched.solve.worker import Worker

MOST_WORKERS = 8
POLL_SECONDS = 0.05
REPORT_SECONDS = 0.4
STUBBORN_LESSONS = 40


def solve_auto(problem: Problem, control: Control) -> Result:
    team = Team(Layout(problem), control)
    shown = team.best
    if control.watched and not problem.kept:
        shown = allocate_forward(team.layout, control).best()
        control.report("forward", _timetable(team, shown))
    count = control.options.workers or min(MOST_WORKERS, os.cpu_count() or 1)
    workers = [Worker(team, number) for number in range(count)]
    interruption = _run(team, workers, shown)
    # Only now: the search itself must not depend on whether anyone watches.
    if shown.rank < team.best.rank and not (control.options.first and team.best.missing == 0):
        team.best = shown
    if team.exact and team.best.missing:
        return Result(to_timetable(problem, team.exact), "finished" if control.options.first else "no-progress")
    proved = not problem.narrowed and not problem.stray_pins and (team.unbeatable() or team.only_breaks_left())
    finished = control.options.first and team.best.missing == 0
    ending: Ending = "finished" if finished else interruption or ("best-possible" if proved else "no-progress")
    impossible = team.least_missing > 0 and not problem.narrowed
    return Result(
        _timetable(team, team.best), ending, proved=proved, impossible=impossible, stubborn=_stubborn(team, workers)
    )


def _timetable(team: Team, snapshot: Snapshot) -> Timetable:
    return to_timetable(team.problem, snapshot.placements(team.layout))


def _work(team: Team, worker: Worker) -> None:
    """The first worker decides when more time would be of no use."""
    for _ in steps(worker):
        if team.over.is_set():
            return
    if worker.number == 0 or team.unbeatable():
        team.over.set()


def _run(team: Team, workers: list[Worker], shown: Snapshot) -> Ending | None:
    """The kernel lets go of the interpreter lock, so threads are enough."""
    control, next_report = team.control, 0.0
    with ThreadPoolExecutor(len(workers)) as pool:
        running = [pool.submit(_work, team, worker) for worker in workers]
        try:
            while not team.over.wait(POLL_SECONDS):
                for done in wait(running, 0, FIRST_EXCEPTION).done:
                    done.result()
                if interruption := control.interruption():
                    return interruption
                best = team.best if team.best.rank < shown.rank else shown
                if control.watched and (control.seconds >= next_report or best.missing == 0 < shown.missing):
                    began = control.seconds
                    control.report(
                        "repairing" if best.missing else "improving", None if best is shown else _timetable(team, best)
                    )
                    # Whoever watches judges each timetable, and is not to take much of the time.
                    shown, next_report = best, control.seconds + max(REPORT_SECONDS, 20 * (control.seconds - began))
        finally:
            team.over.set()
    return None


def _stubborn(team: Team, workers: list[Worker]) -> tuple[int, ...]:
    failures: Counter[int] = Counter()
    for piece, unit in zip(team.layout.pieces, team.layout.fixed.unit_of, strict=True) if team.best.missing else ():
        failures[piece.lesson] += sum(worker.s.failures[unit] for worker in workers)
    return tuple(lesson for lesson, count in failures.most_common(STUBBORN_LESSONS) if count)
