"""The base of the Data tab's sections, and how any of them carries out an edit."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from tuisched.model.plan import Plan
from tuisched.project.editing.draft import Edit
from tuisched.project.editing.losses import losses
from tuisched.tui.forms.form import confirmation
from tuisched.tui.pane import Pane

if TYPE_CHECKING:
    from tuisched.tui.app import Shell
    from tuisched.tui.data.pane import DataPane


class Section(Pane):
    @property
    def data(self) -> DataPane:
        from tuisched.tui.data.pane import DataPane

        return self.query_ancestor(DataPane)


def plan_of(shell: Shell) -> Plan:
    assert shell.project
    return shell.project.plan


def side_effects(plan: Plan, edit: Edit) -> list[str]:
    return [*edit.cautions, *losses(plan, edit.plan)]


def carry_out(
    shell: Shell,
    make: Callable[[Plan], Edit | None],
    then: Callable[[], object] | None = None,
    warn: Callable[[Plan, Edit], list[str]] = side_effects,
    title: str = "",
) -> None:
    """At once, unless something else goes with it: then the user is asked."""
    seen = plan_of(shell)
    foreseen = make(seen)

    def apply(_: object = None) -> None:
        # While the question is open a solve may save, or load someone else's work. The edit must not undo that.
        if edit := foreseen if plan_of(shell) is seen else make(plan_of(shell)):
            shell.change(edit.plan, edit.label)
        if then:
            then()

    if foreseen and (warnings := warn(seen, foreseen)):
        shell.ask(confirmation(warnings, title), apply)
    else:
        apply()
