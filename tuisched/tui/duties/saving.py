"""Asks where a roster or a sheet of cover should go, and writes it."""

from __future__ import annotations

import asyncio
import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tuisched.errors import Problem
from tuisched.language import Phrase, listing, tr
from tuisched.project.editing.faults import in_field
from tuisched.tui.forms.field import Field, Values
from tuisched.tui.forms.form import Form
from tuisched.tui.widgets.message import Confirm, Message

if TYPE_CHECKING:
    from tuisched.tui.app import Shell

_FORMATS = {".pdf": "PDF", ".xlsx": "Excel", ".html": "Web", ".csv": "CSV", ".ics": Phrase("Calendar", "Kalender")}


def ask_to_save(
    shell: Shell,
    title: str,
    endings: Sequence[str],
    write: Callable[[Path, Values], list[Problem]],
    fields: Sequence[Field] = (),
    beside: Callable[[Path, Values], list[Path]] | None = None,
) -> None:
    """`beside` names the further files that `write` will make."""
    from tuisched.formats.exports import file_stem
    from tuisched.tui.exporting.fields import first_file, path_of

    assert shell.project
    first = Path(first_file(shell.project.plan.school, shell.project.path)).with_name(file_stem(title))
    choices: dict[str, Any] = {ending: _FORMATS[ending] for ending in endings}
    hint = Phrase(
        "The folder and the name. An ending typed here picks the format.",
        "Folder dan namanya. Akhiran yang diketik menentukan formatnya.",
    )
    all_fields = [
        Field("ending", Phrase("Format", "Format"), endings[0], choices=choices),
        *fields,
        Field("file", Phrase("Save as", "Simpan sebagai"), str(first), hint, required=True),
    ]

    def read(values: Values) -> tuple[list[Path], Values]:
        typed = Path(values["file"].strip('"')).suffix.lower()
        with in_field("file"):
            path = path_of(values["file"], typed if typed in endings else values["ending"])
        return [path, *(beside(path, values) if beside else ())], values

    async def work(files: list[Path], values: Values) -> None:
        try:
            warnings = await asyncio.to_thread(write, files[0], values)
        finally:
            shell.say("")
        lines = [tr(f"Saved as {files[0]}", f"Disimpan sebagai {files[0]}")]
        if files[1:]:
            lines.append(tr("Each person's own file is beside it.", "Berkas tiap orang ada di sebelahnya."))
        shell.ask(Message(tr("Done", "Selesai"), "\n\n".join(lines + [each.message for each in warnings])))

    def confirm(answer: Any) -> None:
        files, values = answer
        if there := listing((file.name for file in files if os.path.lexists(file)), 4):
            question = tr(
                f"{files[0].parent} already has {there}. Replace?", f"Di {files[0].parent} sudah ada {there}. Timpa?"
            )
            shell.ask(Confirm(tr("Replace?", "Timpa?"), question), lambda _: start(files, values))
        else:
            start(files, values)

    def start(files: list[Path], values: Values) -> None:
        shell.say(tr("Writing…", "Sedang menulis…"))
        shell.run_worker(work(files, values))

    shell.ask(Form(title, all_fields, read), confirm)
