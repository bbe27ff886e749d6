"""The lines under a form's fields: a hint, the suggestions, or a preview."""

from __future__ import annotations

from rich.cells import cell_len
from rich.text import Text
from textual.strip import Strip
from textual.widget import Widget

from tuisched.tui.forms.completion import Offer
from tuisched.tui.look import look
from tuisched.tui.text import fit, one_line
from tuisched.tui.widgets.lines import strip_of


class Note(Widget):
    """Of a fixed height, so that the form does not jump while someone types."""

    ALLOW_SELECT = False

    def __init__(self, lines: int, *, id: str | None = None) -> None:
        super().__init__(id=id)
        self.styles.height = self.lines = lines
        self._shown: Text | Offer = Text()

    @property
    def is_offering(self) -> bool:
        return isinstance(self._shown, Offer)

    def show(self, content: Text | Offer) -> None:
        if content != self._shown:
            self._shown = content
            self.refresh()

    def render_line(self, y: int) -> Strip:
        shown, width = self._shown, self.size.width
        if isinstance(shown, Text):
            lines = shown.wrap(self.app.console, width)
            return strip_of(self, lines[y] if y < len(lines) else Text())
        at = max(0, shown.cursor - self.lines + 1) + y
        if at >= len(shown.items):
            return strip_of(self, Text())
        each, current = shown.items[at], at == shown.cursor
        detail = f"  {one_line(each.detail)} "
        name = fit(f"{'▸' if current else ' '} {each.label or each.text}", width - cell_len(detail))
        line = Text.assemble(name, (detail, look().muted))
        if current:
            line.stylize(look().cursor)
        return strip_of(self, line)
