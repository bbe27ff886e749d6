"""Starts next term's project from a copy of this one."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from tuisched.errors import TuischedError
from tuisched.language import Phrase, tr
from tuisched.project.project import Project
from tuisched.tui.forms.field import YES_NO, Field, Values
from tuisched.tui.forms.form import Form

if TYPE_CHECKING:
    from tuisched.tui.app import Shell


def start_next_term(shell: Shell, project: Project) -> None:
    def file_name(text: str) -> str:
        if re.search(r'[\\/:*?"<>|]', text):
            raise TuischedError(
                tr('A file name cannot hold \\ / : * ? " < > |', 'Nama berkas tidak boleh memuat \\ / : * ? " < > |')
            )
        return text.removesuffix(".tuisched") + ".tuisched"

    def submit(values: Values) -> Project:
        return project.start_next_term(project.path.with_name(values["name"]), keep_timetable=values["timetable"])

    def show(copy: object) -> None:
        assert isinstance(copy, Project)
        shell.open_project(copy)
        shell.say(
            tr(f"You are now in the copy, {copy.path.name}.", f"Sekarang Anda di salinan, {copy.path.name}."), "good"
        )

    hint = Phrase(
        "Saved beside this project, which stays as it is.", "Disimpan di samping proyek ini, yang tetap utuh."
    )
    fields = [
        Field(
            "name", Phrase("Name of the copy", "Nama salinan"), f"{project.path.stem}-2", hint, file_name, required=True
        ),
        Field(
            "timetable",
            Phrase("Copy the timetable too", "Salin juga jadwalnya"),
            "yes",
            choices=YES_NO,
            parse="yes".__eq__,
        ),
    ]
    shell.ask(Form(tr("Start next term", "Mulai semester berikutnya"), fields, submit), show)
