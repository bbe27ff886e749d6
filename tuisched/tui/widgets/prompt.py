"""A dialog that asks for one line of text."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from rich.text import Text
from textual.app import ComposeResult
from textual.suggester import Suggester
from textual.widgets import Input, Static

from tuisched.errors import TuischedError
from tuisched.language import Phrase
from tuisched.tui.keys import Key, keymap
from tuisched.tui.look import look
from tuisched.tui.widgets.dialog import Dialog

T = TypeVar("T")


class Prompt(Dialog[T]):
    """Answers `accept(text)`. If that raises `TuischedError`, the error shows and what was typed stays."""

    DEFAULT_CSS = "Prompt #question { margin-top: 1; } Prompt #error { height: auto; }"
    BINDINGS = keymap(Key("enter", "accept", Phrase("OK", "OK"), footer=True, priority=True))

    def __init__(
        self,
        title: str | Phrase,
        question: str,
        accept: Callable[[str], T],
        value: str = "",
        suggester: Suggester | None = None,
    ) -> None:
        super().__init__(title)
        self._question, self._accept = question, accept
        self._field = Input(value, compact=True, suggester=suggester)

    def body(self) -> ComposeResult:
        yield Static(Text(self._question), id="question")
        yield self._field
        yield Static(id="error")

    def action_accept(self) -> None:
        try:
            answer = self._accept(self._field.value.strip())
        except TuischedError as error:
            self.query_one("#error", Static).update(Text(f"✗ {error}", look().error))
        else:
            self.dismiss(answer)
