"""A dialog that walks through folders to a file that can be imported."""

from __future__ import annotations

import os
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import ClassVar

import platformdirs
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Input

from tuisched.formats.sources import SOURCE_ENDINGS
from tuisched.language import Phrase, tr
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.text import match_rank, one_line
from tuisched.tui.widgets.dialog import Dialog
from tuisched.tui.widgets.lines import Lines
from tuisched.tui.widgets.table import Column, Row, Table

_LISTED_ENDINGS = tuple(ending for ending in SOURCE_ENDINGS if ending != ".txt")
_MOST_ENTRIES = 5000


@dataclass(frozen=True)
class Template:
    folder: Path


@dataclass(frozen=True)
class _Folder:
    """One to go into. A plain path is something to import."""

    path: Path


Entry = Path | _Folder | Template


class FilePicker(Dialog[Path | Template]):
    WIDTH = 78
    TALL = True
    DEFAULT_CSS = "FilePicker Input { margin-bottom: 1; }"
    HELP_TEXT = Phrase(
        "Type a few letters of a name, or type or paste a whole path. Enter goes into a folder or previews a file.",
        "Ketik beberapa huruf namanya, atau ketik atau tempel lokasi lengkapnya. Enter membuka folder atau berkas.",
    )
    BINDINGS = keymap(
        Key("enter", "choose", Phrase("choose", "pilih"), footer=True, priority=True),
        Key("down,tab", "step(1)", Phrase("move", "geser"), footer=True, priority=True, shown_as="↑↓"),
        Binding("up,shift+tab", "step(-1)", priority=True),
        Binding("pageup", "step(-10)", priority=True),
        Binding("pagedown", "step(10)", priority=True),
    )
    last_chosen: ClassVar[Path | None] = None  # a corrected workbook is imported again and again

    def __init__(self) -> None:
        super().__init__(tr("Import: choose a file", "Impor: pilih berkas"))
        last = self.last_chosen
        self._folder = self._shown = last.parent if last and _is_folder(last.parent) else _working_folder()
        self._table: Table[Entry] = Table(can_focus=False)
        self._place = Lines(self._draw_place)
        hint = tr("Type a few letters, or a whole path…", "Ketik beberapa huruf, atau lokasi lengkap…")
        self._field = Input(placeholder=hint, compact=True)

    def body(self) -> ComposeResult:
        yield self._place
        yield self._field
        yield self._table

    def on_mount(self) -> None:
        self._list("")
        self._table.select(self.last_chosen)

    def on_input_changed(self, event: Input.Changed) -> None:
        event.stop()
        self._list(event.value)

    def action_step(self, rows: int) -> None:
        self._table.action_step(rows)

    def action_choose(self) -> None:
        entry = self._table.current
        if isinstance(entry, _Folder):
            self._folder, self._field.value = entry.path, ""
            self._list("")
        elif entry is not None:
            FilePicker.last_chosen = entry if isinstance(entry, Path) else self.last_chosen
            self.dismiss(entry)

    def _draw_place(self, width: int) -> list[Text]:
        place = one_line(str(self._shown))
        return [Text(" " + (place if len(place) < width else "…" + place[2 - width :]), look().muted)]

    def _list(self, typed: str) -> None:
        # Terminals put quotes around a file that is dragged in.
        text = os.path.expanduser(typed.strip().strip("'\"").replace("\0", ""))  # noqa: PTH111 - never raises
        start, query = os.path.split(text)
        folder = self._shown = Path(os.path.abspath(self._folder / start))  # noqa: PTH100 - keeps links as typed
        rows = _rows(folder)
        if query:
            ranks = ((match_rank(query, str(row.cells[0])), at) for at, row in enumerate(rows))
            found = sorted(
                (str(rows[at].cells[0]).rstrip("/") != query, rank, at) for rank, at in ranks if rank is not None
            )
            rows = [rows[at] for *_, at in found]
            if os.path.isfile(folder / query) and all(row.key != folder / query for row in rows):  # noqa: PTH113
                rows.insert(0, Row(folder / query, (query, "")))
        self._table.show([Column(), Column()], rows, tr("Nothing here matches.", "Tidak ada yang cocok di sini."))
        self._table.move_to(0)
        self._place.refresh()


def _rows(folder: Path) -> list[Row[Entry]]:
    def note(text: str) -> Text:
        return Text(text, look().muted)

    try:
        paths = sorted(folder.iterdir(), key=lambda path: path.name.casefold())
    except OSError:
        if not _is_folder(folder):
            return []
        paths = []
    paths = [path for path in paths if not path.name.startswith((".", "~$"))][:_MOST_ENTRIES]
    folders = [path for path in paths if _is_folder(path)]
    files = [path for path in paths if path.suffix.lower() in _LISTED_ENDINGS and not _is_folder(path)]
    rows: list[Row[Entry]] = []
    if sum(path.suffix.lower() == ".csv" for path in files) > 1:
        together = (
            tr("All CSV files here", "Semua berkas CSV di sini"),
            note(tr("each is a sheet", "masing-masing satu lembar")),
        )
        rows.append(Row(folder, together))
    rows += [Row(path, (path.name, note(_changed(path)))) for path in files]
    rows += [Row(_Folder(path), (f"{path.name}/", "")) for path in folders]
    if folder.parent != folder:
        rows.append(Row(_Folder(folder.parent), ("../", note(tr("the folder above", "folder di atasnya")))))
    places = (platformdirs.user_documents_path(), platformdirs.user_downloads_path(), platformdirs.user_desktop_path())
    rows += [
        Row(_Folder(path), (f"{path.name}/", note(str(path))))
        for path in dict.fromkeys(places)
        if path not in (folder, *folders) and _is_folder(path)
    ]
    template = (
        tr("Make an empty template", "Buat templat kosong"),
        note(tr("to fill in with Excel", "untuk diisi di Excel")),
    )
    return [*rows, Row(Template(folder), template)]


def _is_folder(path: Path) -> bool:
    return os.path.isdir(path)  # noqa: PTH112 - never raises


def _working_folder() -> Path:
    try:
        return Path.cwd()
    except OSError:
        return Path.home()


def _changed(path: Path) -> str:
    try:
        return f"{datetime.fromtimestamp(path.stat().st_mtime):%Y-%m-%d %H:%M}"
    except (OSError, ValueError, OverflowError):
        return ""
