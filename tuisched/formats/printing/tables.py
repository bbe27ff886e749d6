"""Plain tables with a title, for reports and rosters."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from tuisched.errors import Problem
from tuisched.formats.printing.content import Cell, Document, Section, Table, head, line
from tuisched.formats.printing.layout import fitted, paper_scale, usable_size
from tuisched.formats.printing.measure import SIDE_PADDING, column_width, text_width
from tuisched.formats.printing.signature import signature
from tuisched.formats.printing.writing import write_document
from tuisched.language import number
from tuisched.model.settings import Settings

Value = str | int | float | Cell

_WIDEST_COLUMN = 22.0
_BAR_WIDTH = 20.0
_SIZES = (10.0, 9.0, 8.0)


@dataclass(frozen=True)
class TitledTable:
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Value]]  # a line break in a text starts a new line
    subtitle: str = ""
    notes: Sequence[str] = ()
    signed: bool = False


def write_tables(path: Path, tables: Sequence[TitledTable], settings: Settings, paper: str = "A4") -> list[Problem]:
    sections = tuple(section for table in tables for section in table_sections(table, settings, paper))
    return write_document(Document(document_title(tables[0].title, settings), sections, paper), path)


def document_title(title: str, settings: Settings) -> str:
    return " · ".join(filter(None, (title, settings.school_name, settings.term)))


def table_sections(source: TitledTable, settings: Settings, paper: str, part: str = "") -> list[Section]:
    """More than one where the columns are too many for a page; each then repeats the first column."""
    count = max(map(len, (source.header, *source.rows)))
    rows = [[head(text) for text in source.header], *([_cell(value) for value in row] for row in source.rows)]
    columns = [[row[column] if column < len(row) else Cell() for row in rows] for column in range(count)]
    sizes = [size * paper_scale(paper) for size in _SIZES]
    upright = usable_size(paper, False)[0] / sizes[-1]
    landscape = sum(map(_width, columns)) > upright * 1.1 or sum(map(_least_width, columns)) > upright
    room = usable_size(paper, landscape)[0] / sizes[-1]
    groups = [columns[:1]]
    for column in columns[1:]:
        if len(groups[-1]) > 1 and sum(map(_least_width, (*groups[-1], column))) > room:
            groups.append(columns[:1])
        groups[-1].append(column)
    sections = []
    for group in groups:
        cells = {(row, at): cell for at, column in enumerate(group) for row, cell in enumerate(column)}
        section = Section(
            part or source.title,
            source.title,
            tuple(filter(None, (source.title, settings.school_name, source.subtitle or settings.term))),
            Table(_widths(group, room), cells, len(rows), heads=1, frozen=1),
            tuple(source.notes),
            signature=signature(settings) if source.signed else (),
            landscape=landscape,
        )
        fitting = [size for size in sizes if sum(section.table.widths) * size <= room * sizes[-1]]
        sections.append(fitted(section, paper, fitting or sizes[-1:]))
    return sections


def _cell(value: Value) -> Cell:
    if isinstance(value, Cell):
        return value
    if isinstance(value, str):
        return Cell(tuple(line(text) for text in value.splitlines()), align="left")
    return Cell((line(number(value)),), number=round(value, 2), wrap=False)


def _widths(columns: Sequence[Sequence[Cell]], room: float) -> tuple[float, ...]:
    """Where there is too little room, the columns that can wrap give it up."""
    wanted, least = list(map(_width, columns)), list(map(_least_width, columns))
    excess, slack = sum(wanted) - room, sum(wanted) - sum(least)
    share = min(1.0, excess / slack) if excess > 0 and slack > 0 else 0.0
    return tuple(most - (most - fewest) * share for most, fewest in zip(wanted, least, strict=True))


def _width(column: Sequence[Cell]) -> float:
    if any(cell.bar for cell in column):
        return _BAR_WIDTH
    return min(max(column_width(column[1:]), _longest_word(column[:1])), _WIDEST_COLUMN) + 0.6


def _least_width(column: Sequence[Cell]) -> float:
    return min(_width(column), max(_longest_word(column) + 0.3, _WIDEST_COLUMN / 2))


def _longest_word(cells: Iterable[Cell]) -> float:
    words = (text_width(word, True) for cell in cells for each in cell.lines for word in each.text.split())
    return max(words, default=1.0) + 2 * SIDE_PADDING
