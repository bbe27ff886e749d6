"""A dialog that chooses from a list by typing a few letters."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Input, Static

from tuisched.language import Phrase, tr
from tuisched.tui.keys import Key, keymap
from tuisched.tui.text import match_rank
from tuisched.tui.widgets.dialog import Dialog
from tuisched.tui.widgets.table import Column, Row, Table

T = TypeVar("T")


@dataclass(frozen=True)
class Choice(Generic[T]):
    value: T  # never None, which is what Esc answers
    label: str
    details: Sequence[str | Text] = ()  # further columns; plain strings are searched too
    note: str | Text = ""  # shown below the list while this one is under the cursor
    muted: bool = False
    also: str = ""  # more words to be found by, such as a code


class Picker(Dialog[T]):
    WIDTH = 78
    DEFAULT_CSS = """
    Picker Input { margin-bottom: 1; }
    Picker #note { height: 3; padding: 1 1 0 1; }
    """
    BINDINGS = keymap(
        Key("enter", "choose", Phrase("choose", "pilih"), footer=True, priority=True),
        Key("down,tab", "step(1)", Phrase("move", "geser"), footer=True, priority=True, shown_as="↑↓"),
        Binding("up,shift+tab", "step(-1)", priority=True),
        Binding("pageup", "step(-10)", priority=True),
        Binding("pagedown", "step(10)", priority=True),
    )

    def __init__(
        self, title: str | Phrase, choices: Sequence[Choice[T]], *, current: T | None = None, empty: str = ""
    ) -> None:
        super().__init__(title)
        self._choices, self._empty = choices, empty
        self._start = next((at for at, choice in enumerate(choices) if choice.value == current), 0)
        self._table: Table[int] = Table(can_focus=False)
        self._note = Static(id="note")

    def body(self) -> ComposeResult:
        yield Input(placeholder=tr("Type a few letters to find…", "Ketik beberapa huruf untuk mencari…"), compact=True)
        self._table.styles.height = max(2, min(len(self._choices), self.app.size.height - 12, 24))
        yield self._table
        self._note.display = any(choice.note for choice in self._choices)
        yield self._note

    def on_mount(self) -> None:
        self._filter("")
        self._table.move_to(self._start)

    def on_input_changed(self, event: Input.Changed) -> None:
        event.stop()
        self._filter(event.value)
        self._table.move_to(0 if event.value else self._start)

    def on_table_highlighted(self) -> None:
        note = "" if self._table.current is None else self._choices[self._table.current].note
        self._note.update(note if isinstance(note, Text) else Text(note), layout=False)

    def action_step(self, rows: int) -> None:
        self._table.action_step(rows)

    def action_choose(self) -> None:
        if self._table.current is not None:
            self.dismiss(self._choices[self._table.current].value)

    def _filter(self, query: str) -> None:
        extra = max((len(choice.details) for choice in self._choices), default=0)
        ranked = sorted(
            (rank, at) for at, choice in enumerate(self._choices) if (rank := _rank(query, choice)) is not None
        )
        found = ((at, self._choices[at]) for _, at in ranked)
        rows = [Row(at, (each.label, *each.details, *[""] * extra), each.muted) for at, each in found]
        nothing = tr("Nothing matches.", "Tidak ada yang cocok.") if self._choices or not self._empty else self._empty
        self._table.show([Column()] * (1 + extra), rows, nothing)


def _rank(query: str, choice: Choice[T]) -> int | None:
    if not query:
        return 0
    ranks = [match_rank(query, text) for text in (choice.label, choice.also) if text]
    anywhere = match_rank(
        query, " ".join((choice.label, choice.also, *(each for each in choice.details if isinstance(each, str))))
    )
    if anywhere is not None and anywhere < 4:
        ranks.append(max(anywhere, 3))
    return min((rank for rank in ranks if rank is not None), default=None)
