"""Cells copied from a spreadsheet, and a guess at what each column holds."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from tuisched.errors import TuischedError
from tuisched.formats.workbook import sheets
from tuisched.formats.workbook.body import could_be_passed_over
from tuisched.formats.workbook.values import NOTHING, as_number
from tuisched.language import Noun, tr
from tuisched.limits import MAX_COLUMNS, MAX_HOURS_PER_LESSON, MAX_LESSONS, require_within
from tuisched.model.plan import Plan
from tuisched.model.text import clean_name
from tuisched.project.editing import lessons, named
from tuisched.project.editing.draft import Draft
from tuisched.project.editing.entry import Entry
from tuisched.project.editing.removal import Listed

ROWS = Noun("row", "rows", "baris")
CLASS_HOURS = "class hours"
"""The role of a column that is headed by a class and holds its hours."""

_COLUMNS = Noun("column", "columns", "kolom")
_SHEETS = {
    "teachers": sheets.TEACHERS,
    "classes": sheets.CLASSES,
    "subjects": sheets.SUBJECTS,
    "rooms": sheets.ROOMS,
    "lessons": sheets.LESSONS,
}
_CLASS_LIKE = re.compile(r"(?i:kelas |class )?(?:\d{1,2}|[IVX]{1,4}[A-L]?(?![A-Za-z]))", re.ASCII)
_BLOCKS_LIKE = re.compile(r"\d(?: ?\+ ?\d)+")
_PERSON_LIKE = re.compile(r", ?[A-Z]\w*\.|\b(?:Dra?s?|Hj?|Ir|Mrs?|Ms|Pak|Bu)\b")


class Pasted(NamedTuple):
    rows: list[list[str]]  # all of one length
    roles: tuple[str, ...]  # for each column an entry's name, `CLASS_HOURS`, or "" to leave it out
    headings: tuple[str, ...] = ()


def entries_of(listed: Listed) -> tuple[Entry, ...]:
    return lessons.ENTRIES if listed == "lessons" else named.ENTRIES[listed]


def read_pasted(plan: Plan, listed: Listed, text: str) -> Pasted:
    rows = _cells(text, _delimiter(listed, text))
    names = {entry.name for entry in entries_of(listed)}
    for at, row in enumerate(rows[:5]):
        found = [column.key if (column := _SHEETS[listed].column_named(cell)) else "" for cell in row]
        # One heading-like word, such as a subject called Kelas, does not make a row of headings.
        if len(names.intersection(found)) >= min(2, len(row)) or ("name" in found and at == 0):
            roles = [key if key in names and key not in found[:place] else "" for place, key in enumerate(found)]
            body = [each for each in rows[at + 1 :] if each != row]
            if listed == "lessons" and "class" not in roles:
                matrix = [
                    CLASS_HOURS if not key and _heads_a_class(plan, heading) else "" if key == "hours" else role
                    for heading, key, role in zip(row, found, roles, strict=True)
                ]
                roles = matrix if CLASS_HOURS in matrix else roles
            return _without_sums(Pasted(body, tuple(roles), tuple(row)))
    return _without_sums(Pasted(rows, _Guess(plan, rows).roles(listed)))


def _without_sums(pasted: Pasted) -> Pasted:
    """A row of totals would otherwise take the names above it, and become a lesson."""

    def is_sum(row: list[str]) -> bool:
        names = [cell for cell, role in zip(row, pasted.roles, strict=True) if role in ("teacher", "subject", "class")]
        return could_be_passed_over(next(filter(_is_word, row), "")) or ("class" in pasted.roles and not any(names))

    return pasted._replace(rows=[row for row in pasted.rows if not is_sum(row)])


def _delimiter(listed: Listed, text: str) -> str:
    """Names and class lists hold commas and semicolons, so those divide cells only where they divide headings."""
    first_line = re.split(r"[\r\n]", text.lstrip()[:1000])[0]
    for mark in "" if "\t" in text else ";,":
        if sum(_SHEETS[listed].column_named(cell) is not None for cell in first_line.split(mark)) > 1:
            return mark
    return "\t"


def _cells(text: str, delimiter: str) -> list[list[str]]:
    place = tr("The pasted text", "Teks yang ditempel")
    text = re.sub(r"\r\n?", "\n", text.replace("\0", ""))
    require_within(text.count("\n"), MAX_LESSONS, ROWS, place)
    try:
        lines = list(csv.reader(io.StringIO(text), delimiter=delimiter, strict=True))
    except csv.Error:  # a quotation mark that is only part of a name
        lines = [line.split(delimiter) for line in text.split("\n")]
    rows = [row for line in lines if any(row := [clean_name(cell) for cell in line])]
    if not rows:
        raise TuischedError(tr("There is nothing in what was pasted.", "Yang ditempel tidak berisi apa pun."))
    width = max(map(len, rows))
    require_within(width, MAX_COLUMNS, _COLUMNS, place)
    return [row + [""] * (width - len(row)) for row in rows]


def _heads_a_class(plan: Plan, heading: str) -> bool:
    return bool(_CLASS_LIKE.match(heading) or Draft(plan).lookup("classes").matches(heading))


class _Guess:
    def __init__(self, plan: Plan, rows: list[list[str]]) -> None:
        self._draft = Draft(plan)
        self._roles = [""] * len(rows[0])
        columns = ([cell for cell in column if cell and cell not in NOTHING] for column in zip(*rows, strict=True))
        self._free = {at: cells for at, cells in enumerate(columns) if cells}
        numbers = [as_number(cell) or 0 for cell in self._free.get(0, ())]
        if len(self._roles) > 1 and numbers and all(numbers) and all(b == a + 1 for a, b in pairwise(numbers)):
            del self._free[0]  # It only counts the rows.

    def roles(self, listed: Listed) -> tuple[str, ...]:
        if listed == "lessons":
            self._lessons()
        else:
            if listed == "classes":
                self._take("name", _CLASS_LIKE.match)
            longest = sorted(self._free, key=lambda at: -sum(len(cell) * _is_word(cell) for cell in self._free[at]))
            self._free = {at: self._free[at] for at in longest}
            self._take("name", bool)
            if listed in ("teachers", "subjects"):
                self._take("code", lambda cell: len(cell) <= 6 and _is_word(cell))
            elif listed in ("classes", "rooms"):
                self._take("size" if listed == "classes" else "capacity", lambda cell: 0 < (as_number(cell) or 0) < 1e4)
        return tuple(self._roles)

    def _lessons(self) -> None:
        known: dict[str, Listed] = {"teacher": "teachers", "subject": "subjects", "class": "classes", "room": "rooms"}
        for role, listed in known.items():
            matches = self._draft.lookup(listed).matches
            self._take(role, lambda cell: _is_word(cell) and matches(cell))  # noqa: B023
        self._take("hours", lambda cell: 0 < (as_number(cell) or 0) <= MAX_HOURS_PER_LESSON, last=True)
        self._take("blocks", _BLOCKS_LIKE.fullmatch)
        self._take("class", _CLASS_LIKE.match)
        self._take("teacher", _PERSON_LIKE.search)
        if sum(_mostly(cells, _is_word) for cells in self._free.values()) > ("subject" not in self._roles):
            self._take("teacher", _is_word)
        self._take("subject", _is_word)
        self._take("class", bool)

    def _take(self, role: str, fits: Callable[[str], object], *, last: bool = False) -> None:
        found = [at for at, cells in self._free.items() if _mostly(cells, fits)]
        if found and role not in self._roles:
            at = found[-1 if last else 0]
            self._roles[at] = role
            del self._free[at]


def _mostly(cells: list[str], fits: Callable[[str], object]) -> bool:
    return 2 * sum(bool(fits(cell)) for cell in cells[:200]) >= len(cells[:200])


def _is_word(cell: str) -> bool:
    return as_number(cell) is None and any(letter.isalpha() for letter in cell)
