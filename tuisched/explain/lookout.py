"""Watches a solve, and ends it early once it is proved that it cannot be completed and it gets no further."""

from __future__ import annotations

import threading
import time
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from tuisched.explain.answer import Explanation, proved
from tuisched.explain.cause import Cause, least_missing
from tuisched.explain.checks import find_causes, is_quick_to_check
from tuisched.explain.facts import Facts
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.model.timetable import Timetable
from tuisched.solve.native import wait_for_kernel
from tuisched.solve.options import Ending, OnProgress, Options, Progress, Result, ShouldStop
from tuisched.solve.run import solve

# Shares of the time limit.
SOLVING_WHEN_IMPOSSIBLE = 0.5
SOLVING_WHEN_STUCK = 0.9
PROVING = 0.25
PATIENCE = 0.15

STALL_SECONDS = 2.0
"""Without a fuller timetable for this long, a proof is sought beside the search."""
MOST_PROVING_SECONDS = 5.0
POLISH_SECONDS = 2.0
"""Once no timetable can be fuller, the wishes get this long to improve again."""
JOIN_SECONDS = 0.3
"""CP-SAT stops at once when told. One check of a very large school may not, and is not waited for."""


class Outcome(NamedTuple):
    result: Result
    causes: tuple[Cause, ...]


def solve_with_lookout(
    plan: Plan,
    options: Options,
    causes: Sequence[Cause] | None = None,
    on_progress: OnProgress | None = None,
    should_stop: ShouldStop | None = None,
) -> Outcome:
    """As `solve`, leaving some of the time limit for explaining. `causes` are those of the checks, if they were run."""
    if options.method != "auto":
        result = solve(plan.school, plan.timetable, options, on_progress, should_stop)
        return Outcome(replace(result, impossible=result.impossible or bool(causes)), tuple(causes or ()))
    lookout = _Lookout(plan, options, causes, on_progress, should_stop)
    try:
        result = solve(plan.school, plan.timetable, options, lookout.note, lookout.should_stop)
    finally:
        lookout.close()
    ending = lookout.ending if lookout.ending and result.ending == "stopped" else result.ending
    return Outcome(replace(result, ending=ending, impossible=result.impossible or bool(lookout.causes)), lookout.causes)


def solve_in_job(
    school: School, timetable: Timetable, options: Options, on_progress: OnProgress, should_stop: ShouldStop
) -> Result:
    return solve_with_lookout(Plan(school, timetable), options, None, on_progress, should_stop).result


def explain_in_job(
    plan: Plan,
    options: Options,
    result: Result | None,
    on_progress: Callable[[Explanation], None],
    should_stop: ShouldStop,
) -> Explanation:
    """The checks are reported before OR-Tools loads, which the app's own process never has to."""
    if causes := find_causes(plan):
        on_progress(proved(plan, causes))
    from tuisched.explain.explanation import explain

    return explain(plan, options, result, causes, on_progress, should_stop)


class _Lookout:
    def __init__(
        self,
        plan: Plan,
        options: Options,
        causes: Sequence[Cause] | None,
        on_progress: OnProgress | None,
        should_stop: ShouldStop | None,
    ) -> None:
        self.plan, self.limit, self._on_progress, self._should_stop = plan, options.time_limit, on_progress, should_stop
        self.causes, self._checked = tuple(causes or ()), causes is not None
        self.ending: Ending | None = None
        self._began = time.monotonic()
        self._hours = self._left = Counter({lesson.id: lesson.hours for lesson in plan.school.active_lessons})
        self._missing = self._hours.total()
        self._times_out: Counter[int] = Counter()  # by lesson: in how many of the timetables seen
        self._has_timetable = False
        self._fuller_at = self._better_at = 0.0
        # Checking a very large school slows its search, so that is put off for longer.
        quick = is_quick_to_check(plan.school)
        self._stall_seconds = min(STALL_SECONDS, PATIENCE * self.limit) if quick else PROVING * self.limit
        self._closed = threading.Event()
        self._prover: threading.Thread | None = None

    @property
    def _now(self) -> float:
        return time.monotonic() - self._began

    def note(self, progress: Progress) -> None:
        if progress.timetable is not None:
            self._has_timetable, self._better_at = True, self._now
            self._left = self._hours.copy()
            for block in progress.timetable:
                self._left[block.lesson] -= block.length
            self._left = +self._left
            self._times_out.update(self._left.keys())
            if self._left.total() < self._missing:
                self._missing, self._fuller_at = self._left.total(), self._now
        if self._on_progress:
            self._on_progress(progress)

    def should_stop(self) -> bool:
        if self._should_stop and self._should_stop():
            return True
        # Until the kernel is compiled the search crawls, and a pause in it means nothing.
        if not wait_for_kernel(0):
            self._fuller_at = self._better_at = self._now
        self.ending = self.ending or (self._has_timetable and self._reason_to_end()) or None
        return self.ending is not None

    def _reason_to_end(self) -> Ending | None:
        now = self._now
        if self.causes:
            fullest = self._missing <= least_missing(self.causes)
            if now - self._better_at > (POLISH_SECONDS if fullest else max(POLISH_SECONDS, PATIENCE * self.limit)):
                return "no-progress"
            return "time-limit" if now > SOLVING_WHEN_IMPOSSIBLE * self.limit else None
        stalled = now - self._fuller_at > self._stall_seconds
        if self._missing and stalled and not self._prover:
            suspects = sorted(self._left, key=lambda lesson: -self._times_out[lesson])
            self._prover = threading.Thread(target=self._prove, args=(suspects,), daemon=True)
            self._prover.start()
        stuck = self._missing and now - self._fuller_at > self.limit / 2
        return "time-limit" if stuck and now > SOLVING_WHEN_STUCK * self.limit else None

    def _prove(self, suspects: Sequence[int]) -> None:
        from tuisched.explain.conflict import find_conflict  # OR-Tools is slow to load, and seldom needed.

        causes = [] if self._checked else find_causes(self.plan, self._is_moot)
        end = self._now + min(PROVING * self.limit, MOST_PROVING_SECONDS)
        if not (causes or self._is_moot()):
            conflict = find_conflict(Facts(self.plan), suspects, lambda: self._is_moot() or self._now > end)
            causes = [conflict] if conflict else []
        self.causes = tuple(causes)

    def _is_moot(self) -> bool:
        return self._closed.is_set() or not self._missing

    def close(self) -> None:
        self._closed.set()
        if self._prover:
            self._prover.join(JOIN_SECONDS)
