"""Terminals that lack Unicode, and terminals that go away."""

from __future__ import annotations

import io
import os
import select
import signal
import sys
import threading
from collections.abc import Callable

from rich.segment import Segment
from textual.color import Color
from textual.filter import LineFilter

EXIT_GRACE_SECONDS = 2.0

_STAND_INS = {
    "-": "─▔–—", "=": "━⇄", ".": "┄·", "|": "│▐▎▏▊", "[": "▌", "_": "▁", "+": "╭╮╰╯┌┐└┘├┤┬┴┼✓", ":": "░▒", "#": "█┃◆≠",
    "*": "•●", "~": "…", "<": "←‹◂≤", ">": "→›▸≥", "^": "↑▴", "v": "↓▾", "x": "✗×", "o": "○",
}  # fmt: skip
_PLAIN = {ord(symbol): plain for plain, symbols in _STAND_INS.items() for symbol in symbols}
_BASIC = str.maketrans("✓✗⇄◆━┄┃╭╮╰╯▴▾▸◂", "√x↔♦═·║┌┐└┘▲▼►◄")


class StandIns(LineFilter):
    """Redraws our own symbols. Letters in names are left to the terminal."""

    def __init__(self, table: dict[int, str] | dict[int, int]) -> None:
        super().__init__()
        self._table = table

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment(text.translate(self._table), style, control) for text, style, control in segments]


def symbol_filters() -> list[LineFilter]:
    if sys.platform != "win32" and _lacks_unicode():
        return [StandIns(_PLAIN)]
    # The old Windows console and Linux's own draw from one small font, and show a box for what it lacks.
    old_console = sys.platform == "win32" and not {"WT_SESSION", "TERM_PROGRAM", "TERM"} & set(os.environ)
    return [StandIns(_BASIC)] if old_console or os.environ.get("TERM") == "linux" else []


def _lacks_unicode() -> bool:
    # Python itself switches to UTF-8 under the C locale, so the stream's encoding does not tell.
    asked = os.environ.get("LC_ALL") or os.environ.get("LANG")
    return asked in ("C", "POSIX") or "utf" not in getattr(sys.__stderr__, "encoding", "utf-8").lower()


def forgive_encoding_errors() -> None:
    for stream in (sys.__stdout__, sys.__stderr__):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")


def on_hang_up(leave: Callable[[], object]) -> None:
    """Calls `leave` when the terminal closes or the system asks the app to end. Only from the main thread."""

    def end(*_: object) -> None:
        # Every change is saved already, and writing to a dead terminal may block for ever.
        last_resort = threading.Timer(EXIT_GRACE_SECONDS, os._exit, [0])
        last_resort.daemon = True
        last_resort.start()
        leave()

    def watch_input() -> None:
        """No signal comes where the app is not in the terminal's own session."""
        if sys.platform == "linux":
            poll = select.poll()
            poll.register(0, select.POLLHUP)
            poll.poll()
            end()

    for name in ("SIGHUP", "SIGTERM"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), end)
    threading.Thread(target=watch_input, daemon=True).start()
