"""How much room text takes. An estimate without fonts, so that every format breaks its pages alike."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from tuisched.formats.printing.content import Cell, Line

LEADING = 1.2
SIDE_PADDING = 0.25
TOP_PADDING = 0.12

_BOLD = 1.06
_SQUEEZE = 1.15  # a word this much too wide is set smaller, not broken
_WIDTHS = {
    char: width
    for width, chars in (
        (0.22, " "),
        (0.27, "',.:;Iijl|·"),
        (0.34, "!()-[]f{}/\\rt"),
        (0.45, '"*?szcvxy'),
        (0.51, "0123456789FJLVXYaegk+–"),
        (0.66, "GHNOQUD"),
        (0.74, "wM"),
        (0.84, "%W@m"),
    )
    for char in chars
}


@lru_cache(maxsize=20_000)
def text_width(text: str, bold: bool = False) -> float:
    return sum(_WIDTHS.get(char) or _other_width(char) for char in text) * (_BOLD if bold else 1)


def line_width(line: Line) -> float:
    return text_width(line.text, line.bold) * line.scale


def column_width(cells: Iterable[Cell]) -> float:
    """Enough to show each line of these cells unbroken."""
    return max((line_width(line) for cell in cells for line in cell.lines), default=0) + 2 * SIDE_PADDING + 0.1


def wrapped(cell: Cell, width: float) -> tuple[Line, ...]:
    if not cell.wrap or cell.turned:
        return cell.lines
    return tuple(piece for line in cell.lines for piece in _wrap(line, width - 2 * SIDE_PADDING))


def lines_height(lines: Iterable[Line]) -> float:
    return sum(line.scale for line in lines) * LEADING + 2 * TOP_PADDING


@lru_cache(maxsize=20_000)
def _wrap(line: Line, width: float) -> tuple[Line, ...]:
    room = max(width / line.scale, 1.0)
    pieces = [""]
    for word in line.text.split(" "):
        joined = f"{pieces[-1]} {word}".lstrip()
        if text_width(joined, line.bold) <= room:
            pieces[-1] = joined
        else:
            pieces += _broken(word, room, line.bold)
    return tuple(line._replace(text=text) for text in pieces if text) or (line,)


def _broken(word: str, room: float, bold: bool) -> list[str]:
    if text_width(word, bold) <= room * _SQUEEZE:
        return [word]
    pieces = [""]
    for char in word:
        if text_width(pieces[-1] + char, bold) > room:
            pieces.append("")
        pieces[-1] += char
    return pieces


def _other_width(char: str) -> float:
    if unicodedata.combining(char):
        return 0.0
    return 1.0 if unicodedata.east_asian_width(char) in "WF" else 0.57
