"""The checker's report on the timetable on screen, worked out once for all tabs."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from typing import NamedTuple

from textual.dom import DOMNode

from tuisched.language import language
from tuisched.model.plan import Plan
from tuisched.rules.report import Report, report

JUDGED_AT_ONCE = 1200
"""Up to this many lessons, rules and blocks, the check is too quick to notice. Beyond, keys do not wait for it."""


class Judged(NamedTuple):
    plan: Plan
    language: str
    report: Report


class Figures:
    def __init__(self, host: DOMNode, on_ready: Callable[[], object]) -> None:
        self._host, self._on_ready = host, on_ready
        self._busy = False
        self.latest: Judged | None = None

    def exact(self, plan: Plan) -> Report:
        if not (self.latest and self._is_of(plan)):
            self.latest = _judge(plan)
        return self.latest.report

    def soon(self, plan: Plan) -> Report | None:
        """While a large school is being checked: its last report, or None if its data have changed since."""
        school = plan.school
        if self._is_of(plan) or len(school.lessons) + len(school.rules) + len(plan.timetable) <= JUDGED_AT_ONCE:
            return self.exact(plan)
        if not self._busy:
            self._busy = True
            self._host.run_worker(self._judge_aside(plan), group="figures")
        return self.latest.report if self.latest and self.latest.plan.school is school else None

    async def _judge_aside(self, plan: Plan) -> None:
        try:
            self.latest = await asyncio.to_thread(_judge, plan)
        finally:
            self._busy = False
        self._on_ready()

    def _is_of(self, plan: Plan) -> bool:
        if not self.latest or self.latest.language != language():
            return False
        return self.latest.plan.school is plan.school and self.latest.plan.timetable == plan.timetable


def _judge(plan: Plan) -> Judged:
    return Judged(plan, language(), report(plan.school, plan.timetable))
