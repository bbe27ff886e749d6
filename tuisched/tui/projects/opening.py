"""Opening a project file, with the way out when it is damaged."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING

from tuisched.errors import TuischedError
from tuisched.language import tr
from tuisched.project.project import Project
from tuisched.store import backups
from tuisched.store.failures import Damaged
from tuisched.tui.projects.versions import moment
from tuisched.tui.widgets.message import Confirm
from tuisched.tui.widgets.picker import Choice, Picker
from tuisched.tui.widgets.prompt import Prompt

if TYPE_CHECKING:
    from tuisched.tui.app import Shell


def open_path(shell: Shell, path: Path) -> None:
    try:
        project = Project.open(path)
    except Damaged as error:
        if not (kept := backups.listed(path)):
            raise
        choices = [Choice(backup, moment(backup.made_at), [str(backup.reason)]) for backup in kept]

        def recover(backup: backups.Backup) -> None:
            shell.open_project(Project.recover(path, backup))

        question = tr(
            "Go back to one of its backups? The damaged file is kept among them.",
            "Kembali ke salah satu cadangannya? Berkas yang rusak ikut disimpan di sana.",
        )
        shell.ask(
            Confirm(tr("Damaged project", "Proyek rusak"), f"{error}\n\n{question}"),
            lambda _: shell.ask(Picker(tr("Backups", "Cadangan"), choices), recover),
        )
    else:
        shell.open_project(project)


def ask_for_project(shell: Shell) -> None:
    def existing(text: str) -> Path:
        path = Path(os.path.expanduser(text.strip("\"'")))  # noqa: PTH111 - never raises
        if not os.path.isfile(path):  # noqa: PTH113
            raise TuischedError(tr(f"There is no file {path}.", f"Berkas {path} tidak ada."))
        return path

    question = tr("The path of a .tuisched file:", "Lokasi berkas .tuisched:")
    shell.ask(Prompt(tr("Open a project", "Buka proyek"), question, existing), lambda path: open_path(shell, path))
