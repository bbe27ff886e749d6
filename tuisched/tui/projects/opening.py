"""Opening a project file, with the way out when it is damaged."""

from __future__ import annotations

import contextlib
import os
from pathlib import Path
from typing import TYPE_CHECKING

import platformdirs
from rich.text import Text

from tuisched.errors import TuischedError
from tuisched.folders import data_folder
from tuisched.formats.sources import SOURCE_ENDINGS
from tuisched.language import tr
from tuisched.project.preferences import recent_projects
from tuisched.project.project import Project
from tuisched.store import backups
from tuisched.store.failures import Damaged
from tuisched.tui.text import moment
from tuisched.tui.widgets.message import Confirm
from tuisched.tui.widgets.picker import Choice, Picker
from tuisched.tui.widgets.prompt import Prompt

if TYPE_CHECKING:
    from tuisched.tui.app import Shell


def open_path(shell: Shell, path: Path) -> None:
    """A workbook or another program's file is offered for import."""
    if path.suffix.lower() in SOURCE_ENDINGS or path.is_dir():
        from tuisched.tui.importing.flow import import_path

        import_path(shell, path)
        return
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
    """Lists the projects in the usual places, with a path to type as the last resort."""

    def existing(text: str) -> Path:
        path = Path(os.path.expanduser(text.strip("\"'")))  # noqa: PTH111 - never raises
        if not os.path.isfile(path):  # noqa: PTH113 - never raises
            raise TuischedError(tr(f"There is no file {path}.", f"Berkas {path} tidak ada."))
        return path

    def chosen(path: Path | str) -> None:
        if isinstance(path, Path):
            open_path(shell, path)
        else:
            shell.ask(Prompt(title, tr("The path of a .tuisched file:", "Lokasi berkas .tuisched:"), existing), chosen)

    title = tr("Open a project", "Buka proyek")
    choices: list[Choice[Path | str]] = [Choice(path, path.stem, [Text(str(path.parent))]) for path in _projects()]
    choices.append(Choice("elsewhere", tr("Somewhere else: type its path", "Di tempat lain: ketik lokasinya")))
    shell.ask(Picker(title, choices), chosen)


def _projects() -> list[Path]:
    found = recent_projects()
    for folder in (Path(), data_folder(), platformdirs.user_documents_path(), platformdirs.user_downloads_path()):
        with contextlib.suppress(OSError):
            found += sorted(path.absolute() for path in folder.glob("*.tuisched"))
    return list(dict.fromkeys(found))
