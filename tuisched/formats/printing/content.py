"""What a printed document holds, before it is cut into pages. Lengths are in ems of the section's type size."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum
from typing import Literal, NamedTuple

BAR_SHADE = "6F93B8"


class Look(Enum):
    """The value is the shade, as RGB in hex."""

    PLAIN = ""
    HEAD = "DDE1E6"
    BAND = "E8E8E8"  # a break or an assembly
    CLOSED = "F3F3F3"  # no lesson can be here
    BARE = None  # no border either


class Line(NamedTuple):
    text: str
    bold: bool = False
    scale: float = 1.0
    fill: str = ""  # for cells that several lessons share
    underline: bool = False


class Bar(NamedTuple):
    """Shares of the cell's width."""

    length: float
    mark: float | None = None


class Cell(NamedTuple):
    lines: tuple[Line, ...] = ()
    look: Look = Look.PLAIN
    align: Literal["left", "center", "right"] = "center"
    fill: str = ""
    rows: int = 1
    columns: int = 1
    wrap: bool = True  # otherwise a line that is too long is set smaller
    turned: bool = False  # reads upward
    number: float | None = None  # what a spreadsheet holds in place of the text
    bar: Bar | None = None

    @property
    def shade(self) -> str:
        return self.fill or self.look.value or ""


@dataclass(frozen=True, eq=False)
class Table:
    widths: tuple[float, ...]  # the least that is comfortable; they are scaled to the page
    cells: Mapping[tuple[int, int], Cell]  # by row and column of the top left corner
    rows: int
    heads: int = 0  # rows repeated on each page
    starts: frozenset[int] = frozenset()  # rows with a heavy line above, where a page had best break
    dividers: frozenset[int] = frozenset()  # columns with a heavy line at their left
    thin: frozenset[int] = frozenset()  # rows that do not grow
    growth: float = 1.3  # how far the others may grow to fill a page
    frozen: int = 0  # columns that stay in view while scrolling


class Key(NamedTuple):
    code: str
    meaning: str
    fill: str = ""


class Legend(NamedTuple):
    title: str
    keys: tuple[Key, ...]


class AgendaDay(NamedTuple):
    name: str
    entries: tuple[tuple[Cell, Cell], ...]  # when, and what


@dataclass(frozen=True)
class Section:
    """One table with all that belongs to it. It starts on a new page."""

    part: str  # its heading in the list of contents
    name: str
    titles: tuple[str, ...]
    table: Table
    notes: tuple[str, ...] = ()
    legends: tuple[Legend, ...] = ()
    signature: tuple[Line, ...] = ()
    agenda: tuple[AgendaDay, ...] = ()  # stands in for the table on a phone
    landscape: bool = False
    size: float = 9.0  # points


class Document(NamedTuple):
    title: str
    sections: tuple[Section, ...]
    paper: str = "A4"


def one_line(text: str) -> str:
    return " ".join("".join(" " if char < " " else char for char in text).split())


def line(text: str, *, bold: bool = False, scale: float = 1.0, fill: str = "") -> Line:
    return Line(one_line(text), bold, scale, fill)


def head(text: str) -> Cell:
    return Cell((line(text, bold=True),), Look.HEAD)
