"""Stand-ins for the search. They run in the real child process, and do what a test needs at once."""

import os
import time
from pathlib import Path

from tuisched.solve.options import Generation, Progress, Result
from tuisched.solve.process import Job
from tuisched.tui.solving import solver


def until_stopped(timetable, *, on_progress, should_stop):
    on_progress(Progress("forward", 0, timetable[:1]))
    on_progress(Progress("repairing", 0, timetable))
    while not should_stop():
        time.sleep(0.01)
    return Result(timetable, "stopped")


def deaf(timetable, number_file=None, *, on_progress, should_stop):
    if number_file:
        Path(number_file).write_text(str(os.getpid()))
    on_progress(Progress("repairing", 0, timetable))
    time.sleep(120)


def dying(timetable, *, on_progress, should_stop):
    on_progress(Progress("repairing", 0, timetable))
    os._exit(9)


def evolving(timetable, *, on_progress, should_stop):
    for number in range(1, 4):
        on_progress(Progress("searching", 0, generation=Generation(number, 1 / number, 1.5, 2)))
    return until_stopped(timetable, on_progress=on_progress, should_stop=should_stop)


def use(monkeypatch, function, *arguments):
    """Returns a list that gets the options of each solve."""
    asked = []
    monkeypatch.setattr(solver, "solve_job", lambda plan, options: asked.append(options) or Job(function, *arguments))
    return asked
