"""Small workbooks for tests, and what they read as."""

import tempfile
from pathlib import Path

import pytest
from openpyxl import Workbook

from tuisched.errors import TuischedError
from tuisched.formats.sources import read_source
from tuisched.formats.workbook.choices import Choices

CASES = Path(__file__).parents[2] / "cases"

PERIODS = "Day,Period,Start,End,Type\n" + "".join(
    f"{day},1,07:00,07:40,\n{day},2,07:40,08:20,\n{day},,08:20,08:40,Istirahat\n{day},3,08:40,09:20,\n{day},4,09:20,10:00,\n"
    for day in ("Senin", "Selasa", "Jumat")
)
HEADER = "Teacher,Subject,Class,Hours,Blocks,Room\n"


def folder(parent, **sheets):
    """A new folder of CSV files. It has three days of four periods unless `Periods` says otherwise."""
    path = Path(tempfile.mkdtemp(dir=parent))
    for name, text in ({"Periods": PERIODS} | sheets).items():
        if text is not None:
            (path / f"{name}.csv").write_text(text, encoding="utf-8")
    return path


def spreadsheet(parent, sheets, merges=()):
    """`merges` are ranges of the first sheet."""
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
    for cells in merges:
        book.worksheets[0].merge_cells(cells)
    book.save(parent / "school.xlsx")
    return parent / "school.xlsx"


def read(path, **choices):
    return read_source(path, Choices(**choices))


def errors(path, **choices):
    with pytest.raises(TuischedError) as caught:
        read(path, **choices)
    return [problem.message for problem in caught.value.problems if problem.severity == "error"]


def said(source):
    return "\n".join(problem.message for problem in source.problems)
