"""A grid of cells with a cursor, which scrolls under its headings and draws only what is in view."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from rich.text import Text
from textual.binding import Binding
from textual.geometry import clamp
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from tuisched.tui.keys import keymap
from tuisched.tui.look import look
from tuisched.tui.text import Align, fit, fit_text
from tuisched.tui.widgets.lines import strip_of


@dataclass(frozen=True)
class Cells:
    rows: int
    columns: int
    cell: Callable[[int, int], Text]  # by row and column
    heading: Callable[[int], str]
    narrowest: int
    widest: int
    label: Callable[[int], Text] = lambda row: Text()
    label_width: int = 0
    footing: Callable[[int], Text] | None = None
    footing_label: str = ""
    align: Align = "center"


class CellGrid(Widget, can_focus=True):
    DEFAULT_CSS = "CellGrid { height: 1fr; }"
    ALLOW_SELECT = False
    BINDINGS = keymap(
        Binding("up", "step(-1, 0)"),
        Binding("down", "step(1, 0)"),
        Binding("left", "step(0, -1)"),
        Binding("right", "step(0, 1)"),
        Binding("pageup", "step(-10, 0)"),
        Binding("pagedown", "step(10, 0)"),
        Binding("home", "step(0, -100000)"),
        Binding("end", "step(0, 100000)"),
    )

    class Moved(Message):
        pass

    def __init__(self) -> None:
        super().__init__()
        self.cells = Cells(0, 0, lambda row, column: Text(), str, 1, 1)
        self.row = self.column = self._top = self._left = 0

    def show(self, cells: Cells) -> None:
        self.cells = cells
        self.move_to(self.row, self.column)

    def move_to(self, row: int, column: int) -> None:
        self.row = clamp(row, 0, max(0, self.cells.rows - 1))
        self.column = clamp(column, 0, max(0, self.cells.columns - 1))
        self.refresh()
        self.post_message(self.Moved())

    def action_step(self, rows: int, columns: int) -> None:
        self.move_to(self.row + rows, self.column + columns)

    def render_line(self, y: int) -> Strip:
        cells = self.cells
        room = self.size.width - cells.label_width - 1
        width = clamp(room // max(1, cells.columns) - 1, cells.narrowest, cells.widest)
        across = max(1, min(cells.columns, room // (width + 1)))
        down = max(1, min(cells.rows, self.size.height - 1 - bool(cells.footing)))
        self._left = _scrolled(self._left, self.column, across, cells.columns)
        self._top = _scrolled(self._top, self.row, down, cells.rows)
        columns, row = range(self._left, min(cells.columns, self._left + across)), self._top + y - 1
        edges = " ", " "
        if y == 0:
            label = Text()
            edges = "‹" if self._left else " ", "›" if columns.stop < cells.columns else " "
            texts = [
                Text(cells.heading(at), look().heading + (look().accent if at == self.column else None))
                for at in columns
            ]
        elif y <= down and row < cells.rows:
            label, texts = cells.label(row), [cells.cell(row, at) for at in columns]
            if row == self.row:
                label.stylize(look().heading + look().accent)
            if (y == 1 and self._top) or (y == down and row < cells.rows - 1):
                edges = " ", "↑" if y == 1 and self._top else "↓"
        elif y == down + 1 and cells.footing:
            label, texts = (
                Text(fit(cells.footing_label, cells.label_width, "right"), look().muted),
                list(map(cells.footing, columns)),
            )
        else:
            return strip_of(self, Text())
        texts = [fit_text(text, width, cells.align) for text in texts]
        if row == self.row and texts:
            texts[self.column - self._left].stylize(look().cursor)
        line = Text.assemble(fit_text(label, cells.label_width), edges[0], Text(" ").join(texts), edges[1])
        return strip_of(self, line)


def _scrolled(first: int, cursor: int, shown: int, count: int) -> int:
    return clamp(clamp(first, cursor - shown + 1, cursor), 0, max(0, count - shown))
