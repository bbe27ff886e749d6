"""A table that draws only its visible rows, so that its length costs nothing."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from rich.cells import cell_len
from rich.text import Text
from textual import events
from textual.binding import Binding
from textual.geometry import Size, clamp
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from tuisched.tui.keys import keymap
from tuisched.tui.look import look
from tuisched.tui.text import Align, fit, fit_text
from tuisched.tui.widgets.lines import strip_of

K = TypeVar("K")

_MEASURED_ROWS = 300
_GAP = 2


class Column(NamedTuple):
    title: str = ""
    width: int | None = None  # None: as wide as its content, and narrowed when space is short
    align: Align = "left"


@dataclass(frozen=True, slots=True)
class Row(Generic[K]):
    key: K
    cells: Sequence[str | Text]  # a str is shown as typed
    muted: bool = False


class Table(Widget, Generic[K], can_focus=True):
    """Enter is left to the owner, which declares it as a `Key` and reads `current`."""

    DEFAULT_CSS = "Table { height: 1fr; }"
    ALLOW_SELECT = False
    BINDINGS = keymap(
        Binding("up", "step(-1)"),
        Binding("down", "step(1)"),
        Binding("pageup", "page(-1)"),
        Binding("pagedown", "page(1)"),
        Binding("home", "edge(0)"),
        Binding("end", "edge(1)"),
    )

    @dataclass
    class Highlighted(Message):
        """The cursor moved, or the rows changed under it."""

        table: Table[Any]

        @property
        def control(self) -> Table[Any]:
            return self.table

    def __init__(self, *, id: str | None = None, classes: str | None = None, can_focus: bool = True) -> None:
        """A table that cannot take the focus is steered by its owner, and its cursor is always lit."""
        super().__init__(id=id, classes=classes)
        self.can_focus = can_focus
        self.columns: Sequence[Column] = ()
        self.rows: Sequence[Row[K]] = ()
        self.cursor = 0
        self._top = 0
        self._empty = ""
        self._natural: list[int] = []

    @property
    def current(self) -> K | None:
        return self.rows[self.cursor].key if self.rows else None

    def show(self, columns: Sequence[Column], rows: Sequence[Row[K]], empty: str = "") -> None:
        """The cursor stays with its key if that is still there, and otherwise at its height."""
        before = self.current
        self.columns, self.rows, self._empty = columns, rows, empty
        sample = rows[:: len(rows) // _MEASURED_ROWS + 1]
        self._natural = [
            column.width or max([cell_len(column.title), *(cell_len(str(row.cells[at])) for row in sample)])
            for at, column in enumerate(columns)
        ]
        if not self.select(before):
            self.move_to(self.cursor)
        self.refresh(layout=self.styles.is_auto_height)

    def select(self, key: K | None) -> bool:
        found = next((at for at, row in enumerate(self.rows) if row.key == key), None)
        if found is not None:
            self.move_to(found)
        return found is not None

    def move_to(self, position: int) -> None:
        self.cursor = clamp(position, 0, max(0, len(self.rows) - 1))
        self.refresh()
        self.post_message(self.Highlighted(self))

    def action_step(self, rows: int) -> None:
        self.move_to(self.cursor + rows)

    def action_page(self, direction: int) -> None:
        self.move_to(self.cursor + direction * self._page)

    def action_edge(self, end: int) -> None:
        self.move_to(end * len(self.rows))

    def on_click(self, event: events.Click) -> None:
        if (offset := event.get_content_offset(self)) and offset.y >= self._header:
            self.move_to(self._top + offset.y - self._header)

    def on_mouse_scroll_down(self) -> None:
        self.action_step(1)

    def on_mouse_scroll_up(self) -> None:
        self.action_step(-1)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return self._header + max(1, len(self.rows))

    def render_line(self, y: int) -> Strip:
        self._top = clamp(self._top, self.cursor - self._page + 1, self.cursor)
        self._top = clamp(self._top, 0, max(0, len(self.rows) - self._page))
        position = self._top + y - self._header
        if y < self._header:
            line = self._line([column.title for column in self.columns])
            line.stylize(look().muted + look().heading)
            return strip_of(self, line)
        if position >= len(self.rows):
            wrapped = Text(self._empty if not self.rows else "", look().muted).wrap(self.app.console, self._width - 1)
            return strip_of(self, Text(" ") + wrapped[position] if position < len(wrapped) else Text())
        line = self._line(self.rows[position].cells)
        if self.rows[position].muted:
            line.stylize(look().muted)
        if position == self.cursor:
            line.stylize(look().cursor if self.has_focus or not self.can_focus else look().resting_cursor)
        return strip_of(self, line + self._scrollbar(y - self._header))

    @property
    def _header(self) -> int:
        return int(bool(self.rows) and any(column.title for column in self.columns))

    @property
    def _page(self) -> int:
        return max(1, self.size.height - self._header)

    @property
    def _width(self) -> int:
        return max(2, self.size.width - (len(self.rows) > self._page))

    def _line(self, cells: Sequence[str | Text]) -> Text:
        fitted = (
            fit_text(cell, width, column.align) if isinstance(cell, Text) else Text(fit(cell, width, column.align))
            for cell, column, width in zip(cells, self.columns, self._widths(), strict=False)
            if width
        )
        line = Text(" ") + Text(" " * _GAP).join(fitted)
        line.truncate(self._width, overflow="crop", pad=True)
        return line

    def _widths(self) -> list[int]:
        """Narrows the widest of the flexible columns until all fit."""
        widths = list(self._natural)
        flexible = [at for at, column in enumerate(self.columns) if column.width is None]
        for at in flexible:
            widths[at] = min(widths[at], self._width)
        excess = sum(width + _GAP for width in widths if width) - _GAP + 2 - self._width
        while excess > 0 and flexible and widths[widest := max(flexible, key=widths.__getitem__)] > 3:
            widths[widest] -= 1
            excess -= 1
        return widths

    def _scrollbar(self, y: int) -> Text:
        hidden = len(self.rows) - self._page
        if hidden <= 0:
            return Text()
        length = max(1, self._page * self._page // len(self.rows))
        start = round((self._page - length) * self._top / hidden)
        return Text("┃", look().muted) if start <= y < start + length else Text("│", look().faint)
