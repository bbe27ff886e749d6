"""Dialogs that say something, or ask yes or no."""

from __future__ import annotations

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Static

from tuisched.language import Phrase
from tuisched.tui.keys import Key, keymap
from tuisched.tui.text import one_line
from tuisched.tui.widgets.dialog import Dialog


class _Words(Dialog[bool]):
    DEFAULT_CSS = "_Words VerticalScroll { height: auto; max-height: 70vh; margin-top: 1; }"

    def __init__(self, title: str | Phrase, text: str | Text) -> None:
        super().__init__(title)
        self._text = text if isinstance(text, Text) else Text("\n".join(map(one_line, text.splitlines())))

    def body(self) -> ComposeResult:
        with VerticalScroll():
            yield Static(self._text)

    def action_agree(self) -> None:
        self.dismiss(True)


class Message(_Words):
    BINDINGS = keymap(Key("enter", "agree", Phrase("OK", "OK"), footer=True))


class Confirm(_Words):
    """Answers True, or None."""

    BINDINGS = keymap(
        Key("enter,y", "agree", Phrase("yes", "ya"), footer=True),
        Key("escape,n,t", "cancel", Phrase("no", "tidak"), footer=True),
    )
