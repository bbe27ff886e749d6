"""The help page and the command palette, both made from the keys that apply at the moment."""

from __future__ import annotations

from collections.abc import Sequence

from rich.table import Table
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import VerticalScroll
from textual.widgets import Static

from tuisched.language import Phrase, tr
from tuisched.tui.keys import Key, LiveKey, keymap
from tuisched.tui.look import look
from tuisched.tui.widgets.dialog import Dialog
from tuisched.tui.widgets.picker import Choice, Picker


class Help(Dialog[None]):
    """A widget or screen with a `HELP_TEXT` phrase has it shown above its keys."""

    WIDTH = 96
    DEFAULT_CSS = "Help VerticalScroll { height: auto; max-height: 84vh; }"
    BINDINGS = keymap(
        Binding("?,f1,q,enter", "cancel"),
        Key("down", "scroll_down", Phrase("scroll", "gulir"), footer=True, shown_as="↑↓"),
    )

    def __init__(self, keys: Sequence[LiveKey]) -> None:
        super().__init__(tr("Help", "Bantuan"))
        self._keys = keys

    def body(self) -> ComposeResult:
        with VerticalScroll():
            for owner in dict.fromkeys(live.owner for live in self._keys):
                if about := getattr(owner, "HELP_TEXT", None):
                    yield Static(Text(f"\n{about}\n", look().muted))
                grid = Table.grid(padding=(0, 2))
                grid.add_column(justify="right", width=9, style=look().accent + look().heading)
                for live in self._keys:
                    if live.owner is owner:
                        words = Text(live.key.description, look().muted if live.obstacle else "")
                        grid.add_row(Text(live.key.display if live.pressable else ""), words)
                yield Static(grid)


def palette(keys: Sequence[LiveKey]) -> Picker[LiveKey]:
    choices = [
        Choice(
            live,
            live.key.description,
            [Text(live.key.display if live.pressable else "", look().accent)],
            muted=bool(live.obstacle),
            also=str(live.key.label),
        )
        for live in sorted(keys, key=lambda live: bool(live.obstacle))
        if live.key.action != "palette"
    ]
    return Picker(tr("Commands", "Perintah"), choices)
