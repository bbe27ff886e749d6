"""Solve a school by any method."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from importlib import import_module

from tuisched.model.school import School
from tuisched.model.timetable import Timetable, in_order
from tuisched.rules.checker import Trial, violations
from tuisched.rules.report import is_settled, report
from tuisched.solve.build import build_problem
from tuisched.solve.control import Control
from tuisched.solve.insisting import insist
from tuisched.solve.native import warm_up
from tuisched.solve.near_musts import is_near_must_limit
from tuisched.solve.options import OnProgress, Options, Result, ShouldStop
from tuisched.solve.problem import Problem

# Imported when chosen, since OR-Tools is slow to load.
METHOD_MODULES = {
    "auto": "auto",
    "forward": "forward",
    "backtrack": "backtrack",
    "genetic": "genetic",
    "integer": "integer.method",
}


def solve(
    school: School,
    timetable: Timetable,
    options: Options,
    on_progress: OnProgress | None = None,
    should_stop: ShouldStop | None = None,
) -> Result:
    """Pinned blocks stay where they are. The rest are placed anew, or with `options.keep` moved as little as can be."""
    control = Control(options, on_progress, should_stop)
    if not school.week.slots or not school.active_lessons:
        pins = in_order(block for block in timetable if block.pinned)
        return Result(pins, "best-possible", proved=True, impossible=bool(school.active_lessons))
    if options.method == "auto":
        warm_up()
    control.report("preparing")
    insisting = options.method == "auto" and not options.keep and any(map(is_near_must_limit, school.rules.values()))
    result = insist(_by_method, school, timetable, control) if insisting else _by_method(school, timetable, control)
    return replace(result, seconds=control.seconds)


def _by_method(school: School, timetable: Timetable, control: Control) -> Result:
    options = control.options
    problem = build_problem(school, timetable, keep=options.keep)
    module = import_module(f"tuisched.solve.{METHOD_MODULES[options.method]}")
    method: Callable[[Problem, Control], Result] = getattr(module, f"solve_{options.method}")
    result = method(problem, control)
    # A pin in a lesson with several ways may be one that no way could take.
    several = {choice.lesson for choice in problem.choices if len(choice.variants) > choice.depth}
    doubtful = problem.stray_pins or any(piece.pin and piece.lesson in several for piece in problem.pieces)
    if doubtful or not all(is_settled(school, block) for block in result.timetable if block.pinned):
        standing = _yield_to_pins(school, result.timetable)
        proved = result.proved and not problem.stray_pins and report(school, result.timetable).complete
        result = replace(result, timetable=standing, proved=proved)
    return result


def _yield_to_pins(school: School, timetable: Timetable) -> Timetable:
    """A pin that no method could place still stands, so whatever breaks a must beside it has to go."""
    while True:
        trial = Trial(school, timetable)
        suspects = (block for fault in violations(school, timetable) if fault.must for block in fault.blocks)
        loser = next((block for block in suspects if not block.pinned and trial.effect([block]).hard_change < 0), None)
        if loser is None:
            return timetable
        timetable = tuple(block for block in timetable if block is not loser)
