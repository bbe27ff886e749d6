"""Asking before a deletion, with what goes with it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING

from tuisched.language import Phrase, tr
from tuisched.model.plan import Plan
from tuisched.project.editing.deletion import delete, has_lessons, title_of
from tuisched.project.editing.draft import Edit
from tuisched.project.editing.losses import losses
from tuisched.project.editing.removal import Listed
from tuisched.tui.data.editing import new_names
from tuisched.tui.data.section import carry_out, plan_of
from tuisched.tui.data.suggestions import suggestions
from tuisched.tui.forms.field import Field, Values
from tuisched.tui.forms.form import DeletingForm

if TYPE_CHECKING:
    from tuisched.tui.app import Shell


def ask_delete(shell: Shell, listed: Listed, numbers: Sequence[int]) -> None:
    """What nothing depends on goes at once: it can be undone."""
    plan = plan_of(shell)
    names = title_of(plan.school, listed, numbers)
    title = tr(f"Delete {names}?", f"Hapus {names}?")

    def warn(before: Plan, edit: Edit) -> list[str]:
        all_of_them = [tr(f"Deletes {names}.", f"Menghapus {names}.")] * (len(numbers) > 1)
        return all_of_them + losses(before, edit.plan, listed, numbers)

    if not has_lessons(plan.school, listed, numbers):
        carry_out(shell, lambda now: delete(now, listed, numbers), warn=warn, title=title)
        return

    @lru_cache(maxsize=8)
    def preview(heir: str) -> list[str]:
        edit = delete(plan, listed, numbers, heir)
        return [*map(str, new_names(edit)), *(f"• {line}" for line in losses(plan, edit.plan, listed, numbers))]

    def submit(values: Values) -> None:
        edit = delete(plan_of(shell), listed, numbers, values["heir"])
        shell.change(edit.plan, edit.label)

    own = {getattr(plan.school, listed)[number].name for number in numbers}
    heir = Field(
        "heir",
        Phrase("Hand the lessons to", "Alihkan pelajaran ke"),
        hint=Phrase(
            "Enter deletes, with what is listed below; u undoes it. To keep the lessons, first type who or what "
            "takes them over.",
            "Enter menghapus, beserta yang tercantum di bawah; u mengurungkannya. Agar pelajarannya tetap ada, "
            "ketik dulu penggantinya.",
        ),
        suggest=lambda: [each for each in suggestions(plan.school, listed) if each.label not in own],
        creates=True,
    )
    shell.ask(DeletingForm(title, [heir], submit, preview=lambda values: preview(values["heir"]), preview_lines=11))
