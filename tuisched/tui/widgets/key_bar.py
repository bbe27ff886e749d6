"""The footer: the keys that matter here, as many as fit."""

from __future__ import annotations

from rich.text import Text
from textual.widget import Widget

from tuisched.tui.keys import Key, live_keys
from tuisched.tui.look import look

_ALWAYS = ("help", "cancel", "quit")
_GAP = "  "


class KeyBar(Widget):
    DEFAULT_CSS = "KeyBar { height: 1; text-wrap: nowrap; }"
    ALLOW_SELECT = False

    def on_mount(self) -> None:
        self.screen.bindings_updated_signal.subscribe(self, lambda _: self.refresh())

    def render(self) -> Text:
        keys = [live.key for live in live_keys(self.screen) if live.key.footer and live.pressable]
        last = [_entry(key) for key in keys if key.action in _ALWAYS]
        room = self.size.width - sum(entry.cell_len + len(_GAP) for entry in last)
        shown = []
        for entry in (_entry(key) for key in keys if key.action not in _ALWAYS):
            if entry.cell_len <= room:
                shown.append(entry)
                room -= entry.cell_len + len(_GAP)
        return Text(_GAP).join(shown + last)


def _entry(key: Key) -> Text:
    return Text.assemble((key.display, look().accent + look().heading), " ", str(key.label))
