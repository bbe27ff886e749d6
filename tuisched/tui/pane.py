"""The base of the five tabs."""

from __future__ import annotations

from textual.widget import Widget

from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.project.project import Label, Project
from tuisched.tui.part import Part


class Pane(Part, Widget):
    """Made when its tab is first shown, and kept until the project closes."""

    DEFAULT_CSS = "Pane { height: 1fr; layout: vertical; }"

    @property
    def project(self) -> Project:
        assert self.shell.project
        return self.shell.project

    @property
    def plan(self) -> Plan:
        return self.project.plan

    @property
    def school(self) -> School:
        return self.project.plan.school

    def change(self, plan: Plan, label: Label) -> None:
        self.shell.change(plan, label)

    def refresh_content(self) -> None:
        """Called on being shown, and while shown after each change of plan, language or colours."""

    def take_focus(self) -> None:
        found = (each for each in self.walk_children(Widget, with_self=True) if each.focusable and each.display)
        self.screen.set_focus(next(found, None))
