"""From a key press to an imported school."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from tuisched.errors import TuischedError
from tuisched.language import tr
from tuisched.project.importing.changes import contents
from tuisched.project.importing.merge import apply_import
from tuisched.project.importing.preview import Outcome
from tuisched.project.preferences import new_project_path
from tuisched.project.project import Project
from tuisched.tui.importing.files import FilePicker, Template
from tuisched.tui.importing.preview import PreviewDialog
from tuisched.tui.widgets.message import Message
from tuisched.tui.widgets.prompt import Prompt

if TYPE_CHECKING:
    from tuisched.tui.app import Shell


def start_import(shell: Shell) -> None:
    def chosen(answer: Path | Template) -> None:
        if isinstance(answer, Template):
            _make_template(shell, answer.folder)
        else:
            import_path(shell, answer)

    shell.ask(FilePicker(), chosen)


def import_path(shell: Shell, path: Path) -> None:
    shell.ask(PreviewDialog(path), partial(_finish, shell, path))


def _finish(shell: Shell, path: Path, outcome: Outcome) -> None:
    plan, project = outcome.plan, shell.project
    assert plan is not None
    if project is None:
        project = Project.create(new_project_path(plan.school.settings.school_name or path.absolute().stem), plan)
        shell.open_project(project, "duties" if plan.duties.shifts and not plan.school.lessons else "timetable")
        return
    if project.plan != outcome.before:
        raise TuischedError(
            tr(
                "The project changed while the preview was open, so nothing was imported. Import again.",
                "Proyek berubah selagi pratinjau terbuka, jadi tidak ada yang diimpor. Impor sekali lagi.",
            )
        )
    apply_import(project, plan, path)
    if plan == outcome.before:
        shell.say(tr("The import changed nothing.", "Impor ini tidak mengubah apa pun."))
    else:
        shell.say(tr("Imported; u undoes it. ", "Sudah diimpor; u untuk mengurungkan. ") + contents(plan), "good")


def _make_template(shell: Shell, folder: Path) -> None:
    def write(text: str) -> Path:
        from tuisched.formats.workbook.template import write_template

        path = folder / Path(text if text.lower().endswith(".xlsx") else f"{text}.xlsx").expanduser()
        write_template(path)
        return path

    def written(path: Path) -> None:
        text = tr(
            f"Open {path} in Excel or LibreOffice and fill it in. Its first sheet has examples. Then import it here.",
            f"Buka {path} di Excel atau LibreOffice lalu isi. Contohnya ada di lembar pertama. Lalu impor di sini.",
        )
        shell.ask(Message(tr("The template is ready", "Templat sudah dibuat"), text))

    question = tr(f"Save it in {folder} as:", f"Simpan di {folder} dengan nama:")
    shell.ask(
        Prompt(tr("An empty template", "Templat kosong"), question, write, tr("school.xlsx", "sekolah.xlsx")), written
    )
