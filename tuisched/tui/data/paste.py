"""Rows pasted from a spreadsheet, shown as understood before they are added."""

from __future__ import annotations

from collections.abc import Callable

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding

from tuisched.language import Phrase, tr
from tuisched.model.plan import Plan
from tuisched.project.editing.draft import NOUNS, Edit
from tuisched.project.editing.pasted_columns import CLASS_HOURS, ROWS, Pasted, entries_of, read_pasted
from tuisched.project.editing.pasting import Pasting, paste
from tuisched.project.editing.removal import Listed
from tuisched.tui.data.editing import new_names
from tuisched.tui.data.grid import CellGrid, Cells
from tuisched.tui.data.section import carry_out, plan_of
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.page import toned
from tuisched.tui.widgets.dialog import Dialog
from tuisched.tui.widgets.lines import Lines
from tuisched.tui.widgets.picker import Choice, Picker
from tuisched.tui.widgets.prompt import Prompt

PASTE_KEY = Key(
    "p,ctrl+v", "paste", Phrase("paste", "tempel"), Phrase("Paste rows from a spreadsheet", "Tempel baris dari Excel")
)


class PasteDialog(Dialog[None]):
    WIDTH = 140
    TALL = True
    DEFAULT_CSS = "PasteDialog Lines { height: 5; }"
    BINDINGS = keymap(
        Key(
            "enter",
            "add",
            Phrase("add", "tambahkan"),
            Phrase("Add the rows that are in order", "Tambahkan baris yang sudah benar"),
            footer=True,
        ),
        Key(
            "space",
            "role",
            Phrase("column is…", "kolom ini…"),
            Phrase("Say what this column holds", "Tentukan isi kolom ini"),
            footer=True,
        ),
        Key("e,f2", "edit", Phrase("edit cell", "ubah sel"), footer=True),
        Key("x,delete", "drop", Phrase("drop row", "buang baris"), footer=True),
        Key(
            "n",
            "next_fault",
            Phrase("next ✗", "✗ berikutnya"),
            Phrase("Go to the next row with a fault", "Ke baris salah berikutnya"),
        ),
        Binding("tab", "role"),
    )

    def __init__(self, plan: Plan, listed: Listed, text: str, done: Callable[[Edit], object]) -> None:
        super().__init__(tr(f"Paste {NOUNS[listed].many}", f"Tempel {NOUNS[listed].id}"))
        self._listed, self._done = listed, done
        self._pasted = read_pasted(plan, listed, text) if text else Pasted([], ())
        self._result: Pasting = paste(plan, listed, self._pasted)
        self._roles = {entry.name: str(entry.label) for entry in entries_of(listed)}
        self._grid, self._below = CellGrid(), Lines(self._draw_below)

    def body(self) -> ComposeResult:
        yield self._grid
        yield self._below

    def on_mount(self) -> None:
        self._show(self._pasted)

    def on_paste(self, event: events.Paste) -> None:
        event.stop()
        with self.shell.guarded():
            self._show(read_pasted(plan_of(self.shell), self._listed, event.text))

    def on_cell_grid_moved(self) -> None:
        self._below.refresh()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "add":
            return bool(self._result.edit.numbers)
        return action not in ("role", "edit", "drop", "next_fault") or bool(self._pasted.rows)

    def action_add(self) -> None:
        result = paste(plan_of(self.shell), self._listed, self._pasted)

        def finish() -> None:
            self._done(result.edit)
            if result.faults:
                self._show(self._pasted._replace(rows=[result.rows[at] for at in result.faults]))
            else:
                self.dismiss(None)

        carry_out(self.shell, lambda plan: paste(plan, self._listed, self._pasted).edit, finish)

    def action_role(self) -> None:
        column, roles = self._grid.column, self._pasted.roles
        choices = [Choice(name, label) for name, label in self._roles.items()]
        if self._listed == "lessons" and self._pasted.headings and (heading := self._pasted.headings[column]):
            choices.append(Choice(CLASS_HOURS, tr(f"Hours in class {heading}", f"Jam di kelas {heading}")))
        choices.append(Choice("", tr("Leave it out", "Abaikan")))

        def assign(role: str) -> None:
            changed = [roles[column] if each == role and role not in ("", CLASS_HOURS) else each for each in roles]
            changed[column] = role
            self._show(self._pasted._replace(roles=tuple(changed)))

        self.shell.ask(Picker(tr("This column holds", "Isi kolom ini"), choices, current=roles[column]), assign)

    def action_edit(self) -> None:
        rows, row, column = [list(each) for each in self._pasted.rows], self._grid.row, self._grid.column

        def store(text: str) -> None:
            rows[row][column] = " ".join(text.split())
            self._show(self._pasted._replace(rows=rows))

        self.shell.ask(Prompt(tr("Edit the cell", "Ubah sel"), self._heading_of(column), str, rows[row][column]), store)

    def action_drop(self) -> None:
        self._show(
            self._pasted._replace(rows=[row for at, row in enumerate(self._result.rows) if at != self._grid.row])
        )

    def action_next_fault(self) -> None:
        row = self._grid.row
        self._grid.move_to(min(self._result.faults, key=lambda at: (at <= row, at), default=row), self._grid.column)

    def _heading_of(self, column: int) -> str:
        role = self._pasted.roles[column]
        return (
            self._pasted.headings[column]
            if role == CLASS_HOURS
            else self._roles.get(role, tr("(left out)", "(diabaikan)"))
        )

    def _show(self, pasted: Pasted) -> None:
        self._pasted, self._result = pasted, paste(plan_of(self.shell), self._listed, pasted)
        rows, faults = self._result.rows, self._result.faults

        def cell(row: int, column: int) -> Text:
            own = pasted.roles[column] and pasted.rows[row][column]
            return Text(rows[row][column], "" if own else look().muted)

        def label(row: int) -> Text:
            return Text("✗", look().error) if row in faults else Text("✓", look().good)

        self._grid.show(Cells(len(rows), len(pasted.roles), cell, self._heading_of, 8, 28, label, 1, align="left"))
        self.refresh_bindings()

    def _draw_below(self, width: int) -> list[Text]:
        edit, faults = self._result.edit, self._result.faults
        if self._pasted.rows:
            present = getattr(plan_of(self.shell).school, self._listed)
            numbers = set(edit.numbers)
            new, known = NOUNS[self._listed](len(numbers - present.keys())), len(numbers & present.keys())
            parts = [tr(f"Enter adds {new}", f"Enter menambahkan {new}")]
            parts += [tr(f"updates {known}", f"memperbarui {known}")] * bool(known)
            parts += [tr(f"holds back {ROWS(len(faults))} marked ✗", f"menahan {ROWS(len(faults))} bertanda ✗")] * bool(
                faults
            )
            fault = faults.get(self._grid.row) or next(
                (f"{tr('Row', 'Baris')} {at + 1}: {text}" for at, text in faults.items()), ""
            )
            mend = tr(
                "No row can be added yet. Press e to edit a cell, or space to say what a column holds.",
                "Belum ada baris yang bisa ditambahkan. Tekan e untuk mengubah sel, atau spasi untuk isi kolom.",
            )
            lines = [
                Text(", ".join(parts) + "." if numbers else mend, look().heading),
                *[toned(fault, "error")] * bool(fault),
                *new_names(edit),
            ]
        else:
            columns = ", ".join(str(entry.label) for entry in entries_of(self._listed) if not entry.more)
            text = tr(
                "Copy the cells in your spreadsheet, then paste here with the terminal's own key: Ctrl+Shift+V, "
                f"Shift+Insert or a right click. Columns such as {columns} may come in any order, with or without "
                "headings. Nothing is added until you press Enter.",
                "Salin selnya di Excel, lalu tempel di sini dengan tombol terminal: Ctrl+Shift+V, Shift+Insert atau "
                f"klik kanan. Kolom seperti {columns} boleh dalam urutan apa pun, dengan atau tanpa judul. Belum ada "
                "yang ditambahkan sebelum Anda menekan Enter.",
            )
            lines = [Text(text)]
        return [part for line in lines for part in line.wrap(self.app.console, width)]
