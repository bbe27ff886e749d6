"""The footer: the keys that matter here, as many as fit."""

from __future__ import annotations

from rich.text import Text
from textual.widget import Widget

from tuisched.tui.keys import Key, live_keys
from tuisched.tui.look import look

_ALWAYS = ("help", "cancel", "stop", "quit")
_GAP = "  "


class KeyBar(Widget):
    """The nearest keys come first, but the actions in an owner's `KEPT_IN_FOOTER` always get their place."""

    DEFAULT_CSS = "KeyBar { height: 1; text-wrap: nowrap; }"
    ALLOW_SELECT = False

    def on_mount(self) -> None:
        self.screen.bindings_updated_signal.subscribe(self, lambda _: self.refresh())

    def render(self) -> Text:
        live = live_keys(self.screen)
        entries = {each.key: _entry(each.key) for each in live if each.key.footer and each.pressable}
        kept = {*_ALWAYS, *(action for each in live for action in getattr(each.owner, "KEPT_IN_FOOTER", ()))}
        room, shown = self.size.width + len(_GAP), set()
        for key in sorted(entries, key=lambda key: key.action not in kept):
            if (needed := entries[key].cell_len + len(_GAP)) <= room:
                shown.add(key)
                room -= needed
        return Text(_GAP).join(entry for key, entry in entries.items() if key in shown)


def _entry(key: Key) -> Text:
    return Text.assemble((key.display, look().accent + look().heading), " ", str(key.label))
