"""A column for each day, with a cursor that visits the cells that have a key."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from rich.style import Style
from rich.text import Text
from textual.binding import Binding
from textual.geometry import clamp
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from tuisched.tui.keys import keymap
from tuisched.tui.look import look
from tuisched.tui.text import fit
from tuisched.tui.widgets.lines import strip_of

NARROWEST, WIDEST = 12, 30


class Cell(NamedTuple):
    text: str = ""
    style: Style = Style()
    key: Hashable = None


class DayColumn(NamedTuple):
    title: str
    cells: Sequence[Cell]


class DayGrid(Widget, can_focus=True):
    DEFAULT_CSS = "DayGrid { height: 1fr; width: 1fr; }"
    ALLOW_SELECT = False
    BINDINGS = keymap(
        Binding("up", "step(-1)"),
        Binding("down", "step(1)"),
        Binding("pageup", "step(-8)"),
        Binding("pagedown", "step(8)"),
        Binding("left", "across(-1)"),
        Binding("right", "across(1)"),
        Binding("home", "across(-1000)"),
        Binding("end", "across(1000)"),
    )

    class Moved(Message):
        pass

    def __init__(self, *, can_focus: bool = True) -> None:
        super().__init__()
        self.can_focus = can_focus
        self._columns: Sequence[DayColumn] = ()
        self._empty = ""
        self._day = self._line = self._left = self._top = self._longest = 0

    @property
    def current(self) -> Hashable:
        cells = self._columns[self._day].cells if self._columns else ()
        return cells[self._line].key if self._line < len(cells) else None

    def show(self, columns: Sequence[DayColumn], empty: str = "") -> None:
        self._columns, self._empty = columns, empty
        self._longest = max((len(column.cells) for column in columns), default=0)
        self.action_across(0)

    def select(self, key: Hashable) -> None:
        for day, column in enumerate(self._columns):
            for line, cell in enumerate(column.cells):
                if cell.key == key:
                    self._go(day, line)

    def action_step(self, steps: int) -> None:
        if stops := self._stops(self._day):
            self._go(self._day, stops[clamp(stops.index(self._line) + steps, 0, len(stops) - 1)])

    def action_across(self, steps: int) -> None:
        day = clamp(self._day + steps, 0, max(0, len(self._columns) - 1))
        self._go(day, min(self._stops(day), key=lambda line: abs(line - self._line), default=0))

    def turn_page(self, step: int) -> None:
        """For a grid without a cursor: the next screenful, down and then across."""
        before, page = self._top, max(1, self.size.height - 2)
        self._top = clamp(self._top + step * page, 0, max(0, self._longest - page - 1))
        if self._top == before:
            self._left += step
        self.refresh()

    def _stops(self, day: int) -> list[int]:
        return (
            [line for line, cell in enumerate(self._columns[day].cells) if cell.key is not None]
            if self._columns
            else []
        )

    def _go(self, day: int, line: int) -> None:
        self._day, self._line = day, line
        self.refresh()
        self.post_message(self.Moved())

    def render_line(self, y: int) -> Strip:
        room, page = max(1, self.size.width - 2), max(1, self.size.height - 1)
        if not self._columns:
            lines = Text(self._empty, look().muted).wrap(self.app.console, room)
            return strip_of(self, Text(" ") + lines[y - 1] if 0 < y <= len(lines) else Text())
        shown = clamp(room // NARROWEST, 1, len(self._columns))
        width = min(WIDEST, room // shown)
        if self.can_focus:
            self._left = clamp(self._left, self._day - shown + 1, self._day)
            self._top = clamp(self._top, min(self._line - page + 2, self._line), max(0, self._line - 2))
        self._left = clamp(self._left, 0, len(self._columns) - shown)
        self._top = clamp(self._top, 0, max(0, self._longest - page))
        line, days = self._top + y - 1, range(self._left, self._left + shown)
        if y == 0:
            titles = "".join(fit(f" {self._columns[day].title}", width) for day in days)
            before, after = "‹" if self._left else " ", "›" if days[-1] < len(self._columns) - 1 else " "
            return strip_of(self, Text(before + titles + after, look().heading))
        text = Text(" ")
        for day in days:
            cells = self._columns[day].cells
            cell = cells[line] if line < len(cells) else Cell()
            lit = self.can_focus and cell.key is not None and (day, line) == (self._day, self._line)
            text.append(fit(cell.text, width), look().cursor if lit else cell.style)
        more = "▴" if y == 1 and self._top else "▾" if y == page and self._top + page < self._longest else ""
        return strip_of(self, text.append(more, look().muted))
