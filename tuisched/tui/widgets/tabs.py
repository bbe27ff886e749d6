"""A row of tab names."""

from __future__ import annotations

from collections.abc import Sequence

from rich.text import Text

from tuisched.tui.look import look


def tab_line(names: Sequence[str], current: int, width: int) -> Text:
    """Where not all fit, the first ones scroll away so that the current one shows."""
    tabs = [Text(f" {name} ", look().cursor if at == current else look().muted) for at, name in enumerate(names)]
    first = 0
    while first < current and sum(tab.cell_len for tab in tabs[first : current + 1]) + 2 > width:
        first += 1
    return Text.assemble(("‹" if first else "", look().muted), *tabs[first:])
