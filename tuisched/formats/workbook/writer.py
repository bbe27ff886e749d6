"""A plan's data as worksheets that read back as the same plan."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.worksheet import Worksheet

from tuisched.formats.output import set_text, write_book
from tuisched.formats.tables.grid import column_letter
from tuisched.formats.workbook.book import as_plain_text
from tuisched.formats.workbook.layout import CONTINUED
from tuisched.formats.workbook.plan_rows import plan_sheets
from tuisched.formats.workbook.schema import Column, Value, Written
from tuisched.formats.workbook.sheets import ABOUT
from tuisched.language import Phrase
from tuisched.model.plan import Plan

_CELL_CHARACTERS = 32_000
_NARROWEST, _WIDEST = 10, 44
_NUMBER_COLUMNS = frozenset({"hours", "size", "capacity", "max_hours", "value", "weight", "semester", "people"})
_TEXT_FORMAT = "@"  # or Excel makes a date of a typed 3-4
_HEADER_FONT = Font(bold=True, color="FFFFFF")
_HEADER_FILL = PatternFill("solid", fgColor="1F4E78")


def write_workbook(plan: Plan, path: Path, about: Sequence[Phrase] = ()) -> None:
    book = new_book(about)
    add_data_sheets(book, plan)
    write_book(path, book)


def new_book(about: Sequence[Phrase] = ()) -> Workbook:
    """`about` goes on a first sheet, English beside Indonesian; its first line is the heading."""
    book = Workbook()
    book.remove(book.worksheets[0])
    if about:
        page = book.create_sheet(str(ABOUT.title))
        page.sheet_view.showGridLines = False
        for row, phrase in enumerate(about, 1):
            for column, text in enumerate(phrase, 1):
                cell = put_text(page, row, column, text)
                cell.alignment = Alignment(wrap_text=True, vertical="top", indent=1)
                cell.font = Font(bold=row == 1, size=13 if row == 1 else 11)
                page.column_dimensions[column_letter(column - 1)].width = 72
            page.row_dimensions[row].height = 8 + (19 if row == 1 else 15) * (
                1 + max(map(len, phrase)) // (56 if row == 1 else 72)
            )
    return book


def add_data_sheets(book: Workbook, plan: Plan) -> None:
    for written in plan_sheets(plan):
        add_sheet(book, written)


def written_columns(written: Written) -> list[Column]:
    return [
        column
        for column in written.sheet.columns
        if not column.extra or any(row.get(column.key) not in (None, "") for row in written.rows)
    ]


def add_sheet(book: Workbook, written: Written) -> Worksheet:
    page: Worksheet = book.create_sheet(str(written.sheet.title))
    position = 0
    for column in written_columns(written):
        values = [row.get(column.key) for row in written.rows]
        longest = max((len(str(value)) for value in values if value is not None), default=0)
        for start in range(0, max(longest, 1), _CELL_CHARACTERS):
            heading = str(column.title) + (CONTINUED if start else "")
            _add_column(page, position, heading, [_piece(value, start) for value in values], column.key)
            width = max(len(heading), longest) + 3
            page.column_dimensions[column_letter(position)].width = min(max(width, _NARROWEST), _WIDEST)
            position += 1
    page.freeze_panes = "A2"
    return page


def put_text(page: Worksheet, row: int, column: int, text: str) -> Cell:
    cell = page.cell(row, column)
    assert isinstance(cell, Cell)
    # Spreadsheets read `_x0041_` as the letter A, unless its underscore is written in the same way.
    set_text(cell, re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", as_plain_text(text)))
    return cell


def _piece(value: Value, start: int) -> Value:
    if isinstance(value, str):
        return value[start : start + _CELL_CHARACTERS]
    return None if start else value


def _add_column(page: Worksheet, position: int, heading: str, values: list[Value], key: str) -> None:
    is_text = key not in _NUMBER_COLUMNS and not any(isinstance(value, int | float) for value in values)
    if is_text:
        page.column_dimensions[column_letter(position)].number_format = _TEXT_FORMAT
    top = put_text(page, 1, position + 1, heading)
    top.font, top.fill = _HEADER_FONT, _HEADER_FILL
    for row, value in enumerate(values, 2):
        if isinstance(value, str):
            if value:
                put_text(page, row, position + 1, value).number_format = _TEXT_FORMAT
        elif value is not None:
            page.cell(row, position + 1, value)
