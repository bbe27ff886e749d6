"""Text that is drawn to fit the width of the moment."""

from __future__ import annotations

from collections.abc import Callable

from rich.text import Text
from textual.strip import Strip
from textual.widget import Widget

from tuisched.tui.look import look
from tuisched.tui.text import one_line


def strip_of(widget: Widget, text: Text) -> Strip:
    """One full line of the widget, on its background."""
    style = widget.rich_style
    whole = Text.assemble(text, end="")  # `render` alone would drop the text's own base style
    return Strip(whole.render(widget.app.console)).apply_style(style).adjust_cell_length(widget.size.width, style)


def muted_lines(widget: Widget, text: str, width: int) -> list[Text]:
    return list(Text(one_line(text), look().muted).wrap(widget.app.console, max(10, width)))


class Lines(Widget):
    """Calls `draw(width)` for its lines whenever it is refreshed or resized. Its height comes from CSS."""

    DEFAULT_CSS = "Lines { height: 1; text-wrap: nowrap; text-overflow: ellipsis; }"
    ALLOW_SELECT = False

    def __init__(self, draw: Callable[[int], list[Text]], *, id: str | None = None, classes: str | None = None) -> None:
        super().__init__(id=id, classes=classes)
        self._draw = draw

    def render(self) -> Text:
        return Text("\n").join(self._draw(self.size.width))
