"""The base of the two full screens: a notice line and the footer under their content."""

from __future__ import annotations

from typing import Literal

from rich.text import Text
from textual.app import ComposeResult
from textual.screen import Screen
from textual.widgets import Static

from tuisched.tui.look import look
from tuisched.tui.part import Part
from tuisched.tui.text import one_line
from tuisched.tui.widgets.key_bar import KeyBar
from tuisched.tui.widgets.lines import Lines

Tone = Literal["plain", "good", "warning", "error"]


def toned(text: str, tone: Tone) -> Text:
    sign, style = {
        "plain": ("", look().accent),
        "good": ("✓ ", look().good),
        "warning": ("! ", look().warning),
        "error": ("✗ ", look().error),
    }[tone]
    return Text(sign + one_line(text), style) if text else Text()


class Page(Part, Screen[None]):
    DEFAULT_CSS = """
    Page { overflow: hidden; layers: content notice; }
    Page > KeyBar { margin-top: 1; background: $panel; padding: 0 1; }
    /* A long notice grows over the content, so that nothing jumps. */
    Page > #notice {
        layer: notice; dock: bottom; offset-y: -1; height: auto; min-height: 1; max-height: 4; padding: 0 1;
    }
    """

    def __init__(self) -> None:
        super().__init__()
        self._notice = Static(id="notice")
        self.said = ""

    def body(self) -> ComposeResult:
        yield from ()

    def compose(self) -> ComposeResult:
        yield from self.body()
        yield self._notice
        yield KeyBar()

    def say(self, text: str, tone: Tone = "plain") -> None:
        if text or self.said:
            self.said, line = text, toned(text, tone)
            self._notice.update(line, layout=self._notice.size.height > 1 or line.cell_len > self._notice.size.width)

    def redraw(self) -> None:
        for lines in self.query(Lines):
            lines.refresh()
        self.refresh_bindings()
