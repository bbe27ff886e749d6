"""Users' text in fixed columns."""

from __future__ import annotations

import re
import unicodedata
from datetime import datetime
from functools import lru_cache
from typing import Literal

from rich.cells import cell_len, set_cell_size
from rich.style import Style
from rich.text import Text

from tuisched.tui.look import look

Align = Literal["left", "right", "center"]

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]")
_LEFT_TO_RIGHT_MARK = "\u200e"


def one_line(text: str) -> str:
    """Without the characters that would move the cursor or drive the terminal."""
    return _CONTROLS.sub(" ", text)


@lru_cache(maxsize=8192)
def fit(text: str, width: int, align: Align = "left") -> str:
    """Exactly `width` terminal cells, ending in … where the text was cut."""
    if width <= 0:
        return ""
    text = one_line(text)
    if cell_len(text) > width:
        text = set_cell_size(text, width - 1).rstrip() + "…" if width > 1 else set_cell_size(text, 1)
    spare = width - cell_len(text)
    if _RIGHT_TO_LEFT.search(text):
        # Otherwise a terminal that reorders Arabic would swap neighbouring columns.
        text += _LEFT_TO_RIGHT_MARK
    before = {"left": 0, "right": spare, "center": spare // 2}[align]
    return " " * before + text + " " * (spare - before)


def fit_text(text: Text, width: int, align: Align = "left") -> Text:
    """`fit` for styled text."""
    fitted = text.copy()
    fitted.plain = fit(text.plain, width)
    if align != "left" and (spare := width - cell_len(text.plain)) > 0:
        before = spare if align == "right" else spare // 2
        fitted.truncate(width - before)
        fitted.pad_left(before)
    return fitted


def moment(when: datetime) -> str:
    return f"{when:%Y-%m-%d %H:%M}"


def bar(value: float, most: float, width: int, style: Style | None = None) -> Text:
    """Full only when `value` reaches `most`, and empty only at zero."""
    filled = 0 if most <= 0 or value <= 0 else width if value >= most else max(1, int(width * value / most))
    return Text.assemble(("━" * filled, style or look().accent), ("┄" * (width - filled), look().faint))


@lru_cache(maxsize=65536)
def searchable(text: str) -> str:
    """Without case, accents and apostrophes, so that "quran" finds "Qur'an"."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter) and letter not in "'’`")


def match_rank(query: str, text: str) -> int | None:
    """Lower is better; None where the text does not match what was typed."""
    query, text = searchable(query).strip(), searchable(text)
    if text.startswith(query):
        return 0 if not text[len(query) : len(query) + 1].isalnum() or not query else 1
    if all(word in text for word in query.split()):
        starts = all(re.search(rf"(?<!\w){re.escape(word)}", text) for word in query.split())
        return 2 if starts else 3
    letters = iter(text)
    return 4 if text[:1] == query[:1] and all(letter in letters for letter in query) else None
