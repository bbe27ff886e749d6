"""Sentences that wrap under a sign or a number."""

from __future__ import annotations

from collections.abc import Iterable

from rich.style import Style
from rich.table import Table
from rich.text import Text

from tuisched.tui.text import one_line

Paragraph = tuple[Text, Text]


def paragraph(sign: str, words: str, sign_style: Style | None = None, style: Style | None = None) -> Paragraph:
    return Text(sign, sign_style or ""), Text(one_line(words), style or "")


def hanging(paragraphs: Iterable[Paragraph]) -> Table:
    grid = Table.grid(expand=True)
    grid.add_column(width=2)
    grid.add_column(ratio=1, overflow="fold")
    for row in paragraphs:
        grid.add_row(*row)
    return grid
