"""Recognising a table of hours with a row for each teacher and a column for each class."""

from __future__ import annotations

import re
from dataclasses import replace

from tuisched.formats.workbook.choices import Choices
from tuisched.formats.workbook.class_lists import grade_number
from tuisched.formats.workbook.layout import ROW_NUMBER_HEADINGS, Layout, chosen_column, texts_under
from tuisched.formats.workbook.schema import heading_key
from tuisched.formats.workbook.sheets import LESSONS
from tuisched.formats.workbook.values import as_number, is_yes
from tuisched.limits import MAX_HOURS_PER_LESSON
from tuisched.model.text import clean_name

_GRADE = re.compile(r"\d|\b(?:X?(?:IX|IV|VI{0,3}|I{1,3})|X)[A-H]?\b", re.IGNORECASE)
_CLASS_WORD = re.compile(r"\b(?:kelas|kls|class(?:es)?|rombel|rombongan|grade|year|tingkat)\b\.?", re.IGNORECASE)
_HOURS_WORD = re.compile(r"\b(?:jam|jp|hours|periods|mengajar|alokasi)\b", re.IGNORECASE)
_TOTAL = re.compile(r"(?:jumlah|jml|jlh|total|sum|Σ|beban)(?![a-z])", re.IGNORECASE)
_NOT_A_CLASS = re.compile(
    r"\b(?:no|nip|nuptk|nidn|nik|gol\w*|pangkat|ket|keterangan|tugas|tambahan|ekuivalen\w*|jabatan|status|wali|"
    r"semester|notes?|catatan|piket|maks|max)\b",
    re.IGNORECASE,
)
_MOVABLE = ("class", "hours", "total", "grade")
_CLASS_LETTERS = re.compile(r"(?:[A-N]|\W|s[./]d|dan)+")


def as_matrix(layout: Layout, choices: Choices) -> Layout | None:
    fixed = {key: at for key, at in layout.columns.items() if key not in _MOVABLE}
    names = [fixed[key] for key in ("teacher", "teacher_code", "subject") if key in fixed]
    has_teacher = "teacher" in fixed or "teacher_code" in fixed
    if (
        not names
        or not (has_teacher or layout.named or "hours" in layout.columns)
        or {"day", "hari"} & set(map(heading_key, layout.headings.values()))
    ):
        return None
    rows = _header_rows(layout, names)
    stacks = _stacks(layout, rows, set(fixed.values()))
    plain = {key: at for key in _MOVABLE if (at := layout.columns.get(key)) is not None and len(stacks.get(at, ())) < 2}
    if "class" in plain:
        return None
    matrix = replace(layout, header=rows[-1], columns=fixed, headings=dict(layout.headings), classes={})
    sure: dict[int, str] = {}
    possible: dict[int, str] = {}
    for position, stack in stacks.items():
        matrix.headings[position] = " ".join(stack)
        if position in layout.passed_over:
            continue
        if position == plain.get("hours") and (not _TOTAL.match(stack[-1]) or chosen_column(layout, position, choices)):
            matrix.columns["hours"] = position
        elif _TOTAL.match(stack[-1]) or (_TOTAL.match(stack[0]) and not _GRADE.search(" ".join(stack[1:]))):
            if not _GRADE.search(" ".join(stack)):
                matrix.columns.setdefault("total", position)
        elif heading_key(stack[-1]) not in ROW_NUMBER_HEADINGS and not _NOT_A_CLASS.search(" ".join(stack)):
            name = _class_name(stack)
            if _GRADE.search(name) or (len(stack) > 1 and _CLASS_WORD.search(stack[0])):
                sure[position] = name
            elif _holds_hours(matrix, position):
                possible[position] = name
    if sure and (by_grade := _with_grade_columns(matrix, sure)):
        return by_grade
    if not has_teacher and "hours" in matrix.columns and any(texts_under(matrix, at) for at in sure):
        matrix.classes = sure  # the hours are in their own column, so these cells name teachers
        return matrix
    if not (has_teacher or layout.named):
        return None
    if sure:
        # A class with a name of its own, such as "Tahfidz", counts when it stands among the others or before the total.
        last = max(*sure, matrix.columns.get("total", 0))
        matrix.classes = dict(
            sorted((sure | {at: name for at, name in possible.items() if min(sure) < at < last}).items())
        )
    elif len(possible) > 1 and "hours" not in matrix.columns:
        matrix.classes = possible
    return matrix if any(_holds_hours(matrix, position) for position in matrix.classes) else None


def _with_grade_columns(matrix: Layout, names: dict[int, str]) -> Layout | None:
    """Columns VII, VIII and IX that say which of their classes are taught, as "A-D", beside one of hours."""
    texts = [text for position in names for text in texts_under(matrix, position)]
    if texts and all(map(grade_number, names.values())) and all(map(_CLASS_LETTERS.fullmatch, texts)):
        columns = dict(matrix.columns)
        if "hours" not in columns and "total" in columns:
            columns["hours"] = columns.pop("total")
        return replace(matrix, columns=columns, grades=names) if not all(map(is_yes, texts)) else None
    return None


def _header_rows(layout: Layout, names: list[int]) -> list[int]:
    """The rows around the header that have nothing of their own where the names go."""
    grid, header = layout.grid, layout.header

    def belongs(row: int, columns: list[int]) -> bool:
        texts = [(clean_name(grid.cell(row, at)), layout.headings.get(at, "")) for at in columns]
        return row in grid.rows and all(text in ("", heading) for text, heading in texts)

    first = last = header
    while first > header - 2 and belongs(first - 1, [0, *names]):
        first -= 1
    while last < header + 3 and belongs(last + 1, names):
        last += 1
    return list(range(first, last + 1))


def _stacks(layout: Layout, rows: list[int], fixed: set[int]) -> dict[int, list[str]]:
    """Each column's headings from the top down. An upper heading holds until the next one starts."""
    grid, stacks = layout.grid, {}
    carried = [""] * len(rows)
    for position in range(max(len(grid.rows[row]) for row in rows)):
        own = [clean_name(grid.cell(row, position)[:200]) for row in rows]
        filled = [level for level, text in enumerate(own) if text]
        if position in fixed or not filled:
            carried = [""] * len(rows)
            continue
        stack = list(dict.fromkeys(text for text in (*carried[: filled[0]], *own[filled[0] :]) if text))
        carried = [*carried[: filled[0]], *own[filled[0] : filled[-1]], *[""] * (len(rows) - filled[-1])]
        stacks[position] = stack
    return stacks


def _class_name(stack: list[str]) -> str:
    """From "KELAS VII" over "A" comes "VII A"; from "7" over "A", "7A"; from "VII" over "7A", "7A"."""
    name = stack[-1]
    for upper in reversed(stack[:-1]):
        if (_CLASS_WORD.search(upper) or _HOURS_WORD.search(upper)) and not _GRADE.search(upper):
            continue
        if heading_key(upper) in LESSONS.column("hours").headings:
            continue
        grade = clean_name(_CLASS_WORD.split(upper)[-1]) or upper
        whole = re.match(r"\d+\W*[^\d\W]|\d+\W\d|(?:[XVI]{2,4}|X|V)(?:\W+\w|[A-H]$)", name)
        if not whole and not (name.startswith(grade) and len(name) > len(grade) and not name.isdecimal()):
            joint = " " if not grade.isdecimal() or len(name) > 2 else "-" if name.isdecimal() else ""
            name = f"{grade}{joint}{name}"
    return name


def _holds_hours(layout: Layout, position: int) -> bool:
    texts = texts_under(layout, position)
    hours = sum(is_yes(text) or 0 < (as_number(text.partition("+")[0]) or 0) <= MAX_HOURS_PER_LESSON for text in texts)
    return hours > 0 and 2 * hours >= len(texts)
