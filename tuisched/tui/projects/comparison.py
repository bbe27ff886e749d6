"""Two timetables side by side: the teachers affected, and the cells that differ."""

from __future__ import annotations

from rich.text import Text
from textual.app import ComposeResult

from tuisched.language import TEACHERS, Noun, Phrase, tr
from tuisched.model.plan import Plan
from tuisched.project.compare import Difference, compare
from tuisched.project.occupancy import Spot
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.text import one_line
from tuisched.tui.widgets.dialog import Dialog
from tuisched.tui.widgets.lines import Lines
from tuisched.tui.widgets.table import Column, Row, Table
from tuisched.tui.widgets.tabs import tab_line

CELLS = Noun("cell", "cells", "sel")


class ComparisonDialog(Dialog[Spot]):
    """Answers the cell to go to."""

    WIDTH = 140
    TALL = True
    DEFAULT_CSS = (
        "ComparisonDialog #tabs { margin-bottom: 1; } ComparisonDialog #whole { height: 3; padding: 1 1 0 1; }"
    )
    BINDINGS = keymap(
        Key("],[,tab,left,right", "switch", Phrase("teachers or cells", "guru atau sel"), footer=True, shown_as="←→"),
        Key("enter", "go", Phrase("go to the cell", "buka selnya"), footer=True),
    )

    def __init__(self, title: str, before: Plan, after: Plan, names: tuple[str, str] | None = None) -> None:
        super().__init__(title)
        self._comparison = compare(before, after)
        self._names = names or (tr("Before", "Sebelum"), tr("Now", "Sekarang"))
        self._by_teacher = True
        self._table: Table[Difference] = Table()

    def body(self) -> ComposeResult:
        yield Lines(self._draw_tabs, id="tabs")
        yield self._table
        yield Lines(self._draw_whole, id="whole")

    def on_mount(self) -> None:
        self._fill()

    def on_table_highlighted(self) -> None:
        self.query_one("#whole").refresh()

    def action_switch(self) -> None:
        self._by_teacher = not self._by_teacher
        self._fill()
        self._table.move_to(0)

    def action_go(self) -> None:
        self.dismiss(self._table.current.spot if self._table.current else None)

    def _fill(self) -> None:
        found = self._comparison
        listed = [each for own in found.by_teacher.values() for each in own] if self._by_teacher else found.cells
        rows = []
        for at, each in enumerate(listed):
            who = Text("" if at and listed[at - 1].who == each.who else each.who, look().heading)
            rows.append(Row(each, (who, each.when, each.before or "–", each.after or "–")))
        titles = (
            tr("Teacher", "Guru") if self._by_teacher else tr("Class", "Kelas"),
            tr("When", "Waktu"),
            *self._names,
        )
        self._table.show([Column(title) for title in titles], rows, tr("No differences.", "Tidak ada perbedaan."))
        self.query_one("#tabs").refresh()

    def _draw_tabs(self, width: int) -> list[Text]:
        teachers, cells = TEACHERS(len(self._comparison.by_teacher)), CELLS(len(self._comparison.cells))
        names = [tr(f"{teachers} affected", f"{teachers} terdampak"), tr(f"{cells} changed", f"{cells} berubah")]
        return [tab_line(names, 0 if self._by_teacher else 1, width)]

    def _draw_whole(self, width: int) -> list[Text]:
        if not (current := self._table.current):
            return []
        return [
            Text.assemble((f"{one_line(name)}: ", look().muted), one_line(content or tr("free", "kosong")))
            for name, content in zip(self._names, (current.before, current.after), strict=True)
        ]
