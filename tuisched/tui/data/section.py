"""The base of the Data tab's sections, and how any of them carries out an edit."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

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


def side_effects(shell: Shell, edit: Edit) -> list[str]:
    assert shell.project
    return [*edit.cautions, *losses(shell.project.plan, edit.plan)]


def carry_out(
    shell: Shell, edit: Edit, then: Callable[[], object] | None = None, warnings: list[str] | None = None
) -> None:
    """At once, unless something else goes with it: then the user is asked."""

    def apply(_: object = None) -> None:
        shell.change(edit.plan, edit.label)
        if then:
            then()

    warnings = side_effects(shell, edit) if warnings is None else warnings
    if warnings:
        shell.ask(confirmation(warnings), apply)
    else:
        apply()
