"""Printing and exporting: choose a format, fill in a short form, and read where the file went."""

from __future__ import annotations

import asyncio
import os
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple
from weakref import WeakKeyDictionary

from textual.app import ComposeResult
from textual.widgets import Static

from tuisched.errors import TuischedError
from tuisched.formats.export_options import ExportOptions, Owner
from tuisched.formats.exports import FILES, export, files_to_write
from tuisched.formats.owner_names import owner_text
from tuisched.formats.unfinished import unfinished_notes
from tuisched.language import Phrase, listing, tr
from tuisched.model.plan import Plan
from tuisched.project.editing.faults import in_field
from tuisched.project.editing.settings import change_settings
from tuisched.project.project import Project
from tuisched.rules.report import report
from tuisched.tui.exporting.fields import changed_settings, export_fields, first_file, options_of, owners_in, path_of
from tuisched.tui.forms.field import Values
from tuisched.tui.forms.form import Form
from tuisched.tui.widgets.dialog import Dialog
from tuisched.tui.widgets.message import Confirm, Message
from tuisched.tui.widgets.picker import Choice, Picker

if TYPE_CHECKING:
    from tuisched.tui.app import Shell

_FORMATS = {
    ".pdf": (Phrase("PDF", "PDF"), Phrase("to print and hang up", "untuk dicetak dan ditempel")),
    ".xlsx": (
        Phrase("Excel workbook", "Buku kerja Excel"),
        Phrase("to edit, print or import again", "untuk disunting, dicetak atau diimpor lagi"),
    ),
    ".html": (
        Phrase("Web page", "Halaman web"),
        Phrase("to send, and read on a phone", "untuk dikirim dan dibaca di ponsel"),
    ),
    ".ics": (
        Phrase("Calendar", "Kalender"),
        Phrase("for Google Calendar, Outlook or a phone", "untuk Google Kalender, Outlook atau ponsel"),
    ),
    ".csv": (Phrase("CSV table", "Tabel CSV"), Phrase("a row per class and period", "satu baris per kelas dan jam")),
    ".fet": (Phrase("FET file", "Berkas FET"), Phrase("to open in FET", "untuk dibuka di FET")),
    ".sol": (
        Phrase("ITC-2007 solution", "Solusi ITC-2007"),
        Phrase("for a project made from a .ctt file", "untuk proyek dari berkas .ctt"),
    ),
}
_KEPT = ("paper", "colour", "file")
_last_answers: WeakKeyDictionary[Project, dict[str, str]] = WeakKeyDictionary()


class _Order(NamedTuple):
    path: Path
    options: ExportOptions
    files: list[Path]
    texts: dict[str, str]


class _Writing(Dialog[None]):
    WIDTH = 44

    def body(self) -> ComposeResult:
        yield Static(tr("\nWriting…", "\nSedang menulis…"))


def start_export(shell: Shell) -> None:
    choices = [Choice(ending, str(name), (ending, str(use))) for ending, (name, use) in _FORMATS.items()]
    shell.ask(
        Picker(tr("Print or export", "Cetak atau ekspor"), choices), lambda ending: _Export(shell, ending).start()
    )


class _Export:
    def __init__(self, shell: Shell, ending: str) -> None:
        assert shell.project
        self.shell, self.project, self.ending = shell, shell.project, ending

    def start(self) -> None:
        school, seen = self.project.plan.school, self.shell.workspace.looking_at
        texts = {"file": first_file(school, self.project.path), **_last_answers.get(self.project, {})}
        texts["file"] += self.ending
        if self.ending == ".ics" and seen:
            texts["whose"] = owner_text(school, Owner(*seen))
        self._ask(texts)

    def _ask(self, texts: dict[str, str]) -> None:
        plan = self.project.plan
        notes = list(unfinished_notes(report(plan.school, plan.timetable)))

        def preview(values: Values) -> list[str]:
            files = files_to_write(plan, path_of(values["file"], self.ending), options_of(plan.school, values))
            return [*notes[:1], f"{FILES(len(files))}: {listing((file.name for file in files), 2)}"]

        fields = export_fields(plan.school, self.ending, texts)
        self.shell.ask(Form(_FORMATS[self.ending][0], fields, self._read, preview=preview), self._confirm)

    def _read(self, values: Values) -> _Order:
        plan = self.project.plan
        with in_field("whose"):
            owners_in(plan.school, values.get("whose", ""))
        with in_field("file"):
            path = path_of(values["file"], self.ending)
        options = options_of(plan.school, values)
        with in_field("files"):
            files = list(files_to_write(plan, path, options))
        if typed := changed_settings(plan.school, values):
            edit = change_settings(plan, typed)
            self.shell.change(edit.plan, edit.label)
        return _Order(path, options, files, values)

    def _confirm(self, order: object) -> None:
        assert isinstance(order, _Order)
        if there := [file.name for file in order.files if os.path.lexists(file)]:
            names, folder = listing(there, 4), order.path.parent
            question = tr(f"{folder} already has {names}. Replace?", f"Di {folder} sudah ada {names}. Timpa?")
            confirm = Confirm(tr("Replace?", "Timpa?"), question)
            self.shell.push_screen(confirm, lambda agreed: self._write(order) if agreed else self._ask(order.texts))
        else:
            self._write(order)

    def _write(self, order: _Order) -> None:
        kept = {name: order.texts[name] for name in _KEPT if name in order.texts}
        _last_answers.setdefault(self.project, {}).update(kept, file=str(order.path.with_suffix("")))
        writing = _Writing(_FORMATS[self.ending][0])
        self.shell.ask(writing)
        self.shell.run_worker(self._work(self.project.plan, order, writing))

    async def _work(self, plan: Plan, order: _Order, writing: _Writing) -> None:
        try:
            warnings = await asyncio.to_thread(export, plan, order.path, order.options)
        except TuischedError as error:
            await _close(writing)
            if self.shell.project is self.project:
                self._ask(order.texts)
            self.shell.show_error(error)
            return
        finally:
            await _close(writing)
        if len(order.files) == 1:
            done = tr(f"Saved as {order.files[0]}", f"Disimpan sebagai {order.files[0]}")
        else:
            count, folder = FILES(len(order.files)), order.path.parent
            done = tr(f"Saved {count} in {folder}", f"{count} disimpan di {folder}")
        self.shell.ask(Message(tr("Done", "Selesai"), "\n\n".join((done, *(each.message for each in warnings)))))


async def _close(writing: _Writing) -> None:
    """Esc may have closed it already, which lets the user work on meanwhile."""
    if writing.is_active:
        await writing.dismiss(None)
