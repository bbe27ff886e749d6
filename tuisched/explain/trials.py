"""Short solves of changed plans, inside a shared time limit."""

from __future__ import annotations

import time
from dataclasses import replace

from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.rules.report import Report, report
from tuisched.solve.options import Options, Progress, Result, ShouldStop
from tuisched.solve.run import solve

LEAST_PATIENCE = 1.5
"""Seconds without a better timetable, after which a trial takes what it has."""


class Clock:
    def __init__(self, seconds: float, should_stop: ShouldStop | None = None) -> None:
        self._end, self._should_stop = time.monotonic() + seconds, should_stop

    @property
    def left(self) -> float:
        return max(0.0, self._end - time.monotonic())

    def over(self) -> bool:
        return not self.left or bool(self._should_stop and self._should_stop())

    def share(self, part: float) -> Clock:
        """A clock for this part of the time that is left."""
        return Clock(self.left * part, self._should_stop)


def is_whole(figures: Report) -> bool:
    """As `Report.complete`, but without the rules that are not understood, which no fix can help."""
    return not (figures.unplaced or figures.hard_violations)


def missing(figures: Report) -> int:
    return figures.required_periods - figures.placed_periods


def without_wishes(school: School) -> School:
    """Wishes stay, at no weight, since some of them lift a must or carry one."""
    return replace(
        school,
        teachers={key: replace(each, rather_not=frozenset()) for key, each in school.teachers.items()},
        classes={key: replace(each, rather_not=frozenset()) for key, each in school.classes.items()},
        rooms={key: replace(each, rather_not=frozenset()) for key, each in school.rooms.items()},
        rules={key: rule if rule.must else replace(rule, weight=0) for key, rule in school.rules.items()},
    )


def try_solving(
    plan: Plan, options: Options, clock: Clock, least_missing: int = 0, least_cost: float | None = None
) -> Result:
    """Ends once only `least_missing` periods are out, and any wishes cost `least_cost` or have stopped improving."""
    began = time.monotonic()
    enough_at: list[float] = []

    def note(progress: Progress) -> None:
        if progress.timetable is not None:
            figures, now = report(plan.school, progress.timetable), time.monotonic()
            if missing(figures) <= least_missing:
                done = least_cost is None or figures.soft_cost <= least_cost
                enough_at[:] = [now if done else now + max(LEAST_PATIENCE, now - began)]

    def should_stop() -> bool:
        return clock.over() or (bool(enough_at) and time.monotonic() >= enough_at[0])

    first = least_cost is None and not options.keep
    asked = replace(options, method="auto", first=first, time_limit=max(clock.left, 0.01))
    watch = None if least_cost is None and not least_missing else note
    return solve(plan.school, plan.timetable, asked, watch, should_stop)
