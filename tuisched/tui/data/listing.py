"""What every list has: find, sort, mark, and the keys that add, change and delete."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, ClassVar

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Input

from tuisched.language import Phrase, tr
from tuisched.project.editing.bulk import in_order
from tuisched.project.editing.draft import NOUNS, Edit
from tuisched.project.editing.removal import Listed
from tuisched.tui.data.deleting import ask_delete
from tuisched.tui.data.list_rows import Cells, ListRows
from tuisched.tui.data.section import Section
from tuisched.tui.forms.rows import TextField
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.widgets.lines import Lines
from tuisched.tui.widgets.picker import Choice, Picker
from tuisched.tui.widgets.table import Column, Row, Table

_NEED_A_ROW = ("edit", "duplicate", "delete", "mark", "mark_all", "sort", "shift")
_AS_ENTERED, _KEEP = -1, -2


class _Finder(TextField):
    BINDINGS = keymap(
        Key("enter,tab,down", "leave", Phrase("to the list", "ke daftar"), footer=True),
        Binding("up", "leave"),
    )

    def action_leave(self) -> None:
        self.screen.set_focus(self.query_ancestor(Listing).table)


class Listing(Section):
    LISTED: ClassVar[Listed]
    EMPTY: ClassVar[Phrase]
    ROW_ACTIONS: ClassVar[tuple[str, ...]] = ()  # a subclass's own actions that need a row

    KEPT_IN_FOOTER = ("add", "edit")
    DEFAULT_CSS = """
    Listing > _Finder { display: none; }
    Listing > Lines { height: 2; padding: 0 1; }
    """
    BINDINGS = keymap(
        Key(
            "escape",
            "show_all",
            Phrase("show all", "tampilkan semua"),
            Phrase("Clear the search and the marks", "Bersihkan pencarian dan tanda"),
            footer=True,
        ),
        Key("a,insert", "add", Phrase("add", "tambah"), footer=True),
        Key(
            "enter,e",
            "edit",
            Phrase("edit", "ubah"),
            Phrase("Edit this row, or all marked rows", "Ubah baris ini, atau semua yang ditandai"),
            footer=True,
        ),
        Key(
            "x,delete",
            "delete",
            Phrase("delete", "hapus"),
            Phrase("Delete this row, or all marked rows", "Hapus baris ini, atau semua yang ditandai"),
            footer=True,
        ),
        Key(
            "/",
            "find",
            Phrase("find", "cari"),
            Phrase("Show only rows with certain words", "Tampilkan hanya baris berisi kata tertentu"),
            footer=True,
        ),
        Key(
            "d",
            "duplicate",
            Phrase("duplicate", "gandakan"),
            Phrase("Add one like this", "Tambah yang serupa dengan ini"),
        ),
        Key("o", "sort", Phrase("sort", "urutkan"), Phrase("Sort by a column", "Urutkan menurut kolom")),
        Key(
            "space",
            "mark",
            Phrase("mark", "tandai"),
            Phrase(
                "Mark this row, to edit or delete several at once",
                "Tandai baris ini, untuk mengubah atau menghapus banyak sekaligus",
            ),
        ),
        Key(
            "*",
            "mark_all",
            Phrase("mark all", "tandai semua"),
            Phrase("Mark all rows shown", "Tandai semua baris yang tampil"),
        ),
        Key("<", "shift(-1)", Phrase("move up", "naikkan"), Phrase("Move this row up", "Naikkan baris ini")),
        Key(">", "shift(1)", Phrase("move down", "turunkan"), Phrase("Move this row down", "Turunkan baris ini")),
    )

    def __init__(self) -> None:
        super().__init__()
        self.table: Table[int] = Table()
        self._finder = _Finder()
        self._below = Lines(self._draw_below)
        self._rows: ListRows | None = None
        self._marked: set[int] = set()
        self._sorted_by: tuple[int, bool] | None = None

    def columns(self) -> list[Column]:
        raise NotImplementedError

    def cell_maker(self) -> Callable[[Any], Cells]:
        """Called once for each state of the school; what it returns, only for the rows that are needed."""
        raise NotImplementedError

    def about(self, number: int) -> list[Text]:
        """What is said under the list of the row under the cursor."""
        return []

    def summary(self) -> str:
        return ""

    @property
    def things(self) -> Mapping[int, Any]:
        things: Mapping[int, Any] = getattr(self.school, self.LISTED)
        return things

    @property
    def chosen(self) -> list[int]:
        """The marked rows in view, or else the one under the cursor."""
        marked = [row.key for row in self.table.rows if row.key in self._marked] if self._marked else []
        return marked or ([] if self.table.current is None else [self.table.current])

    def compose(self) -> ComposeResult:
        yield self._finder
        yield self.table
        yield self._below

    def take_focus(self) -> None:
        self.screen.set_focus(self.table)

    def refresh_content(self) -> None:
        if self._rows is None or not self._rows.is_for(self.school):
            self._rows = ListRows(self.school, self.things, self.cell_maker())
            self._marked &= self.things.keys()
        self._finder.placeholder = tr("Type words to find…", "Ketik kata yang dicari…")
        numbers = self._rows.shown(self._finder.value, self._sorted_by)
        rows = [
            Row(
                number,
                self._rows.lazily(number, number in self._marked),
                not getattr(self.things[number], "active", True),
            )
            for number in numbers
        ]
        columns = self.columns()
        if self._sorted_by:
            at, backwards = self._sorted_by
            columns[at] = columns[at]._replace(title=f"{columns[at].title} {'▾' if backwards else '▴'}")
        nothing = tr("Nothing matches. Esc shows all.", "Tidak ada yang cocok. Esc menampilkan semua.")
        self.table.show(
            [Column("", 1 if self._marked else 0), *columns], rows, nothing if self.things else str(self.EMPTY)
        )
        self.refresh_bindings()

    def find(self, words: str) -> None:
        with self._finder.prevent(Input.Changed):
            self._finder.value = words
        self._finder.display = bool(words)
        self.refresh_content()

    def show_result(self, edit: Edit) -> None:
        if edit.numbers and not self.table.select(edit.numbers[-1]):
            self.find("")
            self.table.select(edit.numbers[-1])

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "show_all":
            return bool(self._marked or self._finder.display)
        if action == "find":
            return bool(self.things)
        return not (action in _NEED_A_ROW or action in self.ROW_ACTIONS) or bool(self.table.rows)

    def on_table_highlighted(self) -> None:
        self._below.refresh()

    def on_input_changed(self, event: Input.Changed) -> None:
        event.stop()
        self.refresh_content()
        self.table.move_to(0)

    def on_paste(self, event: events.Paste) -> None:
        event.stop()
        with self.shell.guarded():
            self.take_pasted(event.text)

    def on_text_field_cells_pasted(self, event: TextField.CellsPasted) -> None:
        self._finder.put(event.text)

    def take_pasted(self, text: str) -> None:
        pass

    def action_find(self) -> None:
        self._finder.display = True
        self._finder.select_all()
        self.screen.set_focus(self._finder)

    def action_show_all(self) -> None:
        self._marked.clear()
        self.take_focus()
        self.find("")

    def action_mark(self) -> None:
        self._marked ^= {self.table.rows[self.table.cursor].key}
        self.refresh_content()
        self.table.action_step(1)

    def action_mark_all(self) -> None:
        shown = {row.key for row in self.table.rows}
        self._marked = set() if shown <= self._marked else shown
        self.refresh_content()

    def action_delete(self) -> None:
        ask_delete(self.shell, self.LISTED, self.chosen)

    def action_sort(self) -> None:
        choices = [Choice(at, column.title) for at, column in enumerate(self.columns()) if column.title]
        if self._sorted_by:
            choices.append(Choice(_AS_ENTERED, tr("As entered", "Sesuai urutan masuk")))
            choices.append(
                Choice(_KEEP, tr("Keep this order, also for printing", "Tetapkan urutan ini, juga untuk cetak"))
            )
        title = tr("Sort by (again to reverse)", "Urutkan menurut (ulangi untuk membalik)")
        self.shell.ask(Picker(title, choices, current=self._sorted_by and self._sorted_by[0]), self._sort)

    def action_shift(self, step: int) -> None:
        rows, at = self.table.rows, self.table.cursor
        if self._sorted_by:
            self.shell.say(
                tr(
                    "Rows move only in the order as entered: press o.",
                    "Baris hanya bisa digeser pada urutan masuk: tekan o.",
                ),
                "warning",
            )
        elif 0 <= at + step < len(rows):
            pair = sorted((at, at + step), reverse=True)
            self._reorder([rows[place].key for place in pair])

    def _sort(self, column: int) -> None:
        order = [row.key for row in self.table.rows]
        self._sorted_by = None if column < 0 else (column, self._sorted_by == (column, False))
        if column == _KEEP:
            self._reorder(order)
        self.refresh_content()

    def _reorder(self, order: Sequence[int]) -> None:
        self.change(in_order(self.plan, self.LISTED, order), tr("Changed the order", "Urutan diubah"))

    def _draw_below(self, width: int) -> list[Text]:
        if not self.things:
            return []
        count, shown = NOUNS[self.LISTED](len(self.things)), len(self.table.rows)
        parts = [
            count if shown == len(self.things) else tr(f"{shown} of {count}", f"{shown} dari {count}"),
            self.summary(),
        ]
        if self._marked and (marked := sum(row.key in self._marked for row in self.table.rows)):
            parts.append(tr(f"● {marked} marked", f"● {marked} ditandai"))
        current = self.table.current
        about, height = (
            self.about(current) if current is not None and current in self.things else [],
            self._below.size.height,
        )
        if height > 2:
            about = [part for line in about for part in line.wrap(self.app.console, width)]
        return [*(about + [Text()] * height)[: height - 1], Text(" · ".join(filter(None, parts)), look().muted)]
