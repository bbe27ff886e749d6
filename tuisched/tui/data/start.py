"""The guided start: a name and a few numbers make the week, and the checklist takes over."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tuisched.language import Phrase
from tuisched.model.plan import Plan
from tuisched.model.school import School
from tuisched.model.settings import Settings
from tuisched.project.editing import bells, days
from tuisched.project.editing.draft import Edit
from tuisched.project.preferences import new_project_path
from tuisched.project.project import Project
from tuisched.tui.data.week_forms import days_field, pattern_fields, usual_days, week_preview
from tuisched.tui.forms.field import Field, Values
from tuisched.tui.forms.form import Form

if TYPE_CHECKING:
    from tuisched.tui.app import Shell


def start_school(shell: Shell) -> None:
    def first_plan(typed: Values) -> Edit:
        empty = Plan(School(settings=Settings(typed["name"])))
        return days.set_week(empty, typed["days"], bells.shortened(typed, bells.USUAL))

    hint = Phrase(
        "Type over what is filled in, and press Enter to go on. All of it can be changed later.",
        "Ketik untuk menimpa isian, lalu tekan Enter untuk lanjut. Semuanya bisa diubah nanti.",
    )
    form = Form(
        Phrase("Start a school", "Mulai sekolah baru"),
        [
            Field("name", Phrase("School's name", "Nama sekolah"), hint=hint),
            days_field(usual_days()),
            *pattern_fields(bells.USUAL),
        ],
        lambda typed: Project.create(new_project_path(typed["name"]), first_plan(typed).plan),
        preview=lambda typed: week_preview(first_plan(typed)),
        preview_lines=4,
    )

    def show(project: object) -> None:
        assert isinstance(project, Project)
        shell.open_project(project, "data")

    shell.ask(form, show)
