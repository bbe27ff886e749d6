"""Keeps a running solve's timetables in a project: one undo step, never stale, never for the worse."""

from __future__ import annotations

from dataclasses import replace

from tuisched.language import Phrase
from tuisched.model.plan import Plan
from tuisched.model.timetable import Timetable, in_order
from tuisched.project.project import Label, Project
from tuisched.rules.report import Report

LABEL = Phrase("Solve", "Susun jadwal")


def shortfall(report: Report) -> tuple[int, float]:
    """Lower is better."""
    return report.required_periods - report.placed_periods + report.hard_violations, report.soft_cost


class SolveRecord:
    def __init__(self, project: Project, first: tuple[Plan, Label] | None = None) -> None:
        """`first` is a change for the solve to start from. One undo takes back both."""
        self._project = project
        self.earlier = project.plan  # what undo goes back to
        if first:
            project.apply(*first, merge=self)
        self.before = project.plan
        self._expected = project.plan.timetable

    @property
    def stale(self) -> bool:
        """Whether the data or the timetable was changed by anything but this solve."""
        plan = self._project.plan
        return not (_same(plan.school, self.before.school) and _same(plan.timetable, self._expected))

    def store(self, timetable: Timetable) -> bool:
        """Does nothing, and returns False, once the solve is stale."""
        if self._project.changed_elsewhere():
            self._project.reload()
        if self.stale:
            return False
        earlier, self._expected = self._expected, in_order(timetable)  # Set first, as listeners ask `stale`.
        try:
            self._project.apply(replace(self._project.plan, timetable=self._expected), LABEL, merge=self)
        except Exception:
            self._expected = earlier
            raise
        return True


def _same(one: object, other: object) -> bool:
    return one is other or one == other
