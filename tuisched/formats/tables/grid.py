"""One sheet as text, whatever file it came from."""

from __future__ import annotations

import datetime
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from tuisched.language import Noun, tr
from tuisched.limits import MAX_COLUMNS, MAX_ROWS, require_within

MAX_CELLS = 2_000_000
MAX_SHEETS = 1_000

ROWS = Noun("row", "rows", "baris")
COLUMNS = Noun("column", "columns", "kolom")
SHEETS = Noun("sheet", "sheets", "lembar")
CELLS = Noun("cell", "cells", "sel")

UNCALCULATED = "#FORMULA!"
"""Stands for a formula that was saved without its result."""


class Merge(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Grid:
    """Rows count from 1, as on screen, and columns from 0. Empty rows are left out."""

    name: str
    place: str  # how messages name it
    rows: dict[int, list[str]] = field(default_factory=dict)
    hidden: bool = False
    delimiter: str = ""  # of a CSV file
    merged_across: set[tuple[int, int]] = field(default_factory=set)  # cells that also cover their right neighbour

    def add_row(self, number: int, cells: list[str]) -> None:
        width = len(cells)
        while width and not cells[width - 1].strip():
            width -= 1
        if width:
            require_size(self.place, len(self.rows) + 1, width)
            self.rows[number] = cells

    def cell(self, row: int, column: int) -> str:
        cells = self.rows.get(row, ())
        return cells[column] if column < len(cells) else ""

    def put(self, row: int, column: int, text: str) -> None:
        cells = self.rows.setdefault(row, [])
        cells.extend([""] * (column + 1 - len(cells)))
        cells[column] = text

    def fill_merges(self, merges: Iterable[Merge]) -> None:
        """A merged cell's text goes to each row that it covers, unless that row has nothing of its own."""
        last, spent = max(self.rows, default=0), 0
        for top, left, bottom, right in merges:
            if text := self.cell(top, left):
                below = range(top + 1, min(bottom, last) + 1)
                spent += len(below)
                require_within(spent, MAX_CELLS, CELLS, self.place)
                for row in below:
                    if row in self.rows:
                        self.put(row, left, text)
                if right > left:
                    self.merged_across.add((top, left))


def require_size(place: str, rows: int, columns: int) -> None:
    if rows > MAX_ROWS or columns > MAX_COLUMNS or rows * columns > MAX_CELLS:
        require_within(rows, MAX_ROWS, ROWS, place)
        require_within(columns, MAX_COLUMNS, COLUMNS, place)
        require_within(rows * columns, MAX_CELLS, CELLS, place)


def megabytes(size: int) -> int:
    """Rounded up, so that a file just past a limit is not said to equal it."""
    return -(-size // 1_000_000)


def sheet_place(file: str, sheet: str) -> str:
    return tr(f"{file}, sheet {sheet}", f"{file}, lembar {sheet}")


def column_letter(column: int) -> str:
    return (column_letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def cell_text(value: object) -> str:
    match value:
        case str():
            return value
        case None:
            return ""
        case bool():
            return "true" if value else "false"
        case float():
            return f"{value:.0f}" if value.is_integer() else f"{value:.15g}"
        case datetime.datetime():
            # A time of day is stored as a moment on the spreadsheet's first day.
            is_date = value.year > 1904 and value.time() == datetime.time()
            return value.date().isoformat() if is_date else cell_text(value.time())
        case datetime.time():
            return cell_text(datetime.timedelta(hours=value.hour, minutes=value.minute, seconds=value.second))
        case datetime.timedelta():
            hours, minutes = divmod(round(value.total_seconds() / 60), 60)
            return f"{hours:02d}:{minutes:02d}"
    return str(value)
