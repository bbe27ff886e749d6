"""The base of every dialog: a titled frame with its keys along the bottom."""

from __future__ import annotations

from typing import ClassVar, TypeVar

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.screen import ModalScreen

from tuisched.language import Phrase
from tuisched.tui.keys import Key, keymap
from tuisched.tui.part import Part
from tuisched.tui.text import one_line
from tuisched.tui.widgets.key_bar import KeyBar

T = TypeVar("T")


class Dialog(Part, ModalScreen[T | None]):
    """Subclasses give `body()`, and end with `self.dismiss(answer)`. Esc answers None."""

    WIDTH: ClassVar[int] = 72
    TALL: ClassVar[bool] = False  # takes the screen's height, so that a `1fr` child can fill it

    DEFAULT_CSS = """
    Dialog { align: center middle; background: $background 55%; }
    Dialog:ansi { background: transparent; }
    Dialog > #frame {
        max-width: 100%; height: auto; max-height: 100%; padding: 0 1;
        background: $surface; border: round $primary; border-title-style: bold;
    }
    Dialog > #frame.tall { height: 100%; max-height: 40; }
    Dialog > #frame > KeyBar { dock: bottom; height: 2; padding-top: 1; }
    """
    BINDINGS = keymap(
        Key("escape", "cancel", Phrase("close", "tutup"), footer=True),
        Key("?,f1", "help", Phrase("help", "bantuan"), Phrase("Show these keys", "Tampilkan daftar tombol ini")),
        Key(":,ctrl+p", "palette", Phrase("Find any command by name", "Cari perintah menurut namanya")),
    )

    def __init__(self, title: str | Phrase = "") -> None:
        super().__init__()
        self._heading = str(title)

    def body(self) -> ComposeResult:
        yield from ()

    def compose(self) -> ComposeResult:
        with Vertical(id="frame", classes="tall" if self.TALL else "") as frame:
            frame.styles.width = self.WIDTH
            frame.border_title = Text(one_line(self._heading))
            yield from self.body()
            yield KeyBar()

    def retitle(self, title: str | Phrase) -> None:
        self.query_one("#frame").border_title = Text(one_line(str(title)))

    def action_cancel(self) -> None:
        self.dismiss(None)

    def action_help(self) -> None:
        self.shell.action_help()

    def action_palette(self) -> None:
        self.shell.action_palette()
