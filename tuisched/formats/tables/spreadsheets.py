"""The sheets of .xlsx, .ods and .xls files."""

from __future__ import annotations

import io
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from tuisched.errors import TuischedError
from tuisched.formats.output import is_printed_sheet
from tuisched.formats.tables.grid import CELLS, MAX_CELLS, MAX_SHEETS, SHEETS, Grid, Merge, cell_text, sheet_place
from tuisched.formats.tables.survey import survey
from tuisched.language import tr
from tuisched.limits import require_within
from tuisched.model.text import clean_name

Reader = Callable[[bytes, str], Iterator[Grid]]


def spreadsheet_reader(content: bytes) -> Reader | None:
    """By the first bytes, since files are often renamed from .xls to .xlsx and back."""
    if content.startswith(b"PK\x03\x04"):
        return _zipped_sheets
    return _old_excel_sheets if content.startswith(b"\xd0\xcf\x11\xe0") else None


def read_spreadsheet(reader: Reader, content: bytes, file: str) -> list[Grid]:
    try:
        return list(reader(content, file))
    except (TuischedError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # damaged files raise anything; a panic in calamine is not even an Exception
        raise unreadable(file) from error


def first_row(path: Path, sheet: str) -> list[str]:
    """A quick look into a file of our own. Empty where it has no such sheet."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        with CalamineWorkbook.from_path(path) as book:
            return [cell_text(value) for row in book.get_sheet_by_name(sheet).to_python(nrows=1) for value in row]
    except (CalamineError, OSError):
        return []


def unreadable(file: str) -> TuischedError:
    return TuischedError(
        tr(
            f"{file} is damaged, has a password, or is not a spreadsheet. Open it in Excel and save it again as .xlsx.",
            f"{file} rusak, bersandi, atau bukan lembar kerja. Buka di Excel lalu simpan ulang sebagai .xlsx.",
        )
    )


def _zipped_sheets(content: bytes, file: str) -> Iterator[Grid]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    with ZipFile(io.BytesIO(content)) as archive:
        surveyed = survey(archive, file)
    require_within(sum(notes.rows * notes.columns for notes in surveyed.values()), MAX_CELLS, CELLS, file)
    with CalamineWorkbook.from_filelike(io.BytesIO(content)) as book:
        for sheet in book.sheets_metadata:
            if sheet.typ == SheetTypeEnum.WorkSheet and not is_printed_sheet(sheet.name):
                notes = surveyed[sheet.name]
                grid = Grid(clean_name(sheet.name), notes.place, hidden=sheet.visible != SheetVisibleEnum.Visible)
                for number, row in enumerate(book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False), 1):
                    grid.add_row(number, [cell_text(value) for value in row])
                for (number, column), text in notes.failed.items():
                    if number in grid.rows:
                        grid.put(number, column, text)
                grid.fill_merges(notes.merges)
                yield grid


def _old_excel_sheets(content: bytes, file: str) -> Iterator[Grid]:
    import xlrd

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < 100_000:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#VALUE!")
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    book = xlrd.open_workbook(
        file_contents=content, logfile=io.StringIO(), formatting_info=True, ragged_rows=True, on_demand=True
    )
    require_within(book.nsheets, MAX_SHEETS, SHEETS, file)
    cells = 0
    for position, name in enumerate(book.sheet_names()):
        if not is_printed_sheet(name):
            sheet = book.sheet_by_index(position)
            grid = Grid(clean_name(name), sheet_place(file, clean_name(name)), hidden=bool(sheet.visibility))
            for row in range(sheet.nrows):
                grid.add_row(row + 1, [cell_text(value(cell)) for cell in sheet.row(row)])
            grid.fill_merges(Merge(top + 1, left, bottom, right - 1) for top, bottom, left, right in sheet.merged_cells)
            book.unload_sheet(position)
            cells += sum(map(len, grid.rows.values()))
            require_within(cells, MAX_CELLS, CELLS, file)
            yield grid
