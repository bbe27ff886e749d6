"""Recognised sheets as rows of named cells, and the problems found in them."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeVar

from tuisched.errors import Problem, TuischedError
from tuisched.formats.tables.grid import UNCALCULATED, Grid, column_letter
from tuisched.formats.workbook.choices import Choices, Question
from tuisched.formats.workbook.schema import Sheet
from tuisched.language import listing, tr
from tuisched.model.text import clean_name

T = TypeVar("T")
D = TypeVar("D")

MOST_ERRORS = 200
_MOST_WARNINGS = 500
_FAILED = re.compile(r"#(?:N/A|(?:REF|VALUE|DIV/0|NUM|NULL|FORMULA|SPILL)!|NAME\?)")


class TooManyErrorsError(Exception):
    """Reading on would only bury the first ones."""


@dataclass
class Book:
    choices: Choices = field(default_factory=Choices)
    problems: list[Problem] = field(default_factory=list)
    questions: set[Question] = field(default_factory=set)  # what the reader could not settle, or had to assume
    tables: list[Table] = field(default_factory=list)
    unanswered: str = ""  # the question about hours, where reading cannot go on without the answer
    errors: int = 0

    def rows(self, sheet: Sheet) -> list[Row]:
        return [row for table in self.tables if table.sheet is sheet for row in table.rows]

    def has(self, sheet: Sheet, column: str = "") -> bool:
        return any(table.sheet is sheet and (not column or column in table.columns) for table in self.tables)

    def report(self, severity: Literal["error", "warning"], message: str) -> None:
        problem = Problem(severity, message)
        if severity == "warning" and len(self.problems) >= _MOST_WARNINGS:
            problem = Problem(
                severity, tr("Further warnings are left out.", "Peringatan selanjutnya tidak ditampilkan.")
            )
        if problem not in self.problems:
            self.problems.append(problem)
            self.errors += severity == "error"
        if self.errors >= MOST_ERRORS:
            raise TooManyErrorsError

    def flag_hint(self, english: str, indonesian: str, key: str = "") -> str:
        """A sentence to append, about the command line. In the app it names the `key` that does the same, if any."""
        if not self.choices.in_app:
            return f" {tr(english, indonesian)}"
        return tr(f" Press {key} to change that.", f" Tekan {key} untuk mengubahnya.") if key else ""

    def warn_rows(self, rows: list[Row], column: str, cause: str) -> None:
        """One warning for each sheet, however many of its rows share the cause."""
        for table in dict.fromkeys(row.table for row in rows):
            numbers = sorted({row.number for row in rows if row.table is table})
            position = None if table.is_matrix else table.columns.get(column)
            self.report("warning", f"{table.place(numbers, position)}: {cause}")


@dataclass(eq=False)
class Table:
    book: Book
    sheet: Sheet
    grid: Grid
    columns: Mapping[str, int]
    headings: Mapping[int, str]
    rows: list[Row] = field(default_factory=list)
    is_matrix: bool = False
    totals: list[int] = field(default_factory=list)  # the rows that add up others

    def place(self, numbers: list[int], position: int | None = None) -> str:
        place = f"{self.grid.place}, {rows_name(numbers)}"
        if position is None:
            return place
        letter, heading = column_letter(position), self.headings.get(position, "")[:40]
        column = f"{letter} ({heading})" if heading else letter
        return tr(f"{place}, column {column}", f"{place}, kolom {column}")


@dataclass(eq=False, slots=True)
class Row:
    """`row["day"]` is a cell's cleaned text; it is empty where the sheet has no such column."""

    table: Table
    number: int
    cells: dict[str, str]
    positions: Mapping[str, int] | None = None  # in a matrix, each lesson has its own column

    def __getitem__(self, column: str) -> str:
        text = self.cells.get(column, "")
        if text.startswith("#") and _FAILED.fullmatch(text):
            self.error(column, _failed_formula(text))
            return ""
        return clean_name(text) if text else ""

    def raw(self, column: str) -> str:
        return self.cells.get(column, "")

    def error(self, column: str, cause: str) -> None:
        self.table.book.report("error", f"{self.place(column)}: {cause}")

    def warn(self, column: str, cause: str) -> None:
        self.table.book.report("warning", f"{self.place(column)}: {cause}")

    def place(self, column: str = "") -> str:
        return self.table.place([self.number], (self.positions or self.table.columns).get(column))

    def read(self, column: str, parse: Callable[[str], T], default: D) -> T | D:
        """The parsed cell; `default` if it is empty, or wrong, which is then reported. Line breaks become `;`."""
        text = self[column]
        if not text:
            return default
        if "\n" in (raw := self.raw(column).strip()) and column in _LISTS:
            text = clean_name(raw.replace("\n", ";"))
        try:
            return parse(text)
        except TuischedError as error:
            self.error(column, str(error))
            return default

    def require(self, column: str) -> str:
        text = self[column]
        if not text and not _FAILED.fullmatch(self.raw(column)):
            title = self.table.sheet.column(column).title
            self.error(column, tr(f"{title} is empty.", f"{title} kosong."))
        return text


_LISTS = ("unavailable", "rather_not", "day_off", "when", "for", "tags", "options", "part_of")


def as_plain_text(text: str) -> str:
    """A space keeps a name such as `#N/A` from being read as a failed formula."""
    return f"{text} " if _FAILED.fullmatch(text) else text


def rows_name(numbers: list[int]) -> str:
    """As in "row 4" or "rows 4-9 and 12"."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    text = listing((str(run[0]) if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in runs), 10)
    return tr(f"row {text}" if len(numbers) == 1 else f"rows {text}", f"baris {text}")


def _failed_formula(text: str) -> str:
    if text == UNCALCULATED:
        return tr(
            "The formula here was saved without its result. Open the file in Excel and save it again.",
            "Rumus di sini tersimpan tanpa hasilnya. Buka berkas di Excel lalu simpan ulang.",
        )
    return tr(f"The formula here failed with {text}.", f"Rumus di sini gagal dengan {text}.")
