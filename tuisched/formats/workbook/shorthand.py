"""What people leave out or shorten in a sheet of lessons, written out in full before the rows are read."""

from __future__ import annotations

import re
from itertools import pairwise

from tuisched.formats.workbook.book import Row, Table
from tuisched.formats.workbook.class_lists import grade_number, with_grade
from tuisched.formats.workbook.schema import heading_key
from tuisched.language import tr
from tuisched.model.text import clean_name, shown

# In capitals and without its dots, SDA is a subject.
_DITTO = re.compile(r"""-? ?(?:["“”〃]|''|,,) ?-?|sda\.?|(?i:s\.d\.a\.?|idem\.?|ditto|do\.)""")
_ONLY_NIP = re.compile(r"(?i:nip|nuptk|nidn|niy|nbm)\b[\d.: -]*|\d{8} ?\d{6} ?\d ?\d{3}")
_NUMBERED_CODE = re.compile(r"(\d+)\W?[A-Za-z]?|(\d+)\.\d")


def write_out_names(table: Table, listed: set[str]) -> None:
    """A text among the `listed` names is that name, whatever it looks like."""
    for column in ("teacher", "teacher_code", "subject", "class", "grade", "hours", "blocks", "room"):
        repeated = []
        for above, row in pairwise(table.rows) if column in table.columns else ():
            text = row.raw(column).strip()
            if text and text not in listed and _DITTO.fullmatch(text):
                row.cells[column] = above.raw(column)
                repeated.append(row)
        cause = tr("This is read as the same as above.", "Ini dibaca sama dengan yang di atasnya.")
        table.book.warn_rows(repeated, column, cause)
    for above, row in pairwise(table.rows):
        name = row.raw("teacher").strip()
        if (_ONLY_NIP.fullmatch(name) and name not in listed) or (not name and _continues_code(above, row)):
            row.cells["teacher"] = above.raw("teacher")


def add_grades(table: Table, listed: set[str]) -> None:
    """With VII under Tingkat, the class A is VII A."""
    joined, grade = [], ""
    position = table.columns["grade"]
    # A semester may be the school's half year. Only beside a bare letter must it be a college's.
    is_semester = heading_key(table.headings.get(position, "")) in ("semester", "smt", "sem")
    for row in table.rows:
        grade = clean_name(row.raw("grade")) or grade
        text = clean_name(row.raw("class"))
        if grade_number(grade) is None or text in listed or (is_semester and re.search(r"\w\w|\d", text)):
            continue
        if (whole := with_grade(grade, text)) != text:
            row.cells["class"] = whole
            joined.append(row)
    if joined:
        example = shown(joined[0]["class"])
        cause = tr(
            f"The grade is put before the class, as in {example}.",
            f"Tingkat ditulis di depan kelas, seperti {example}.",
        )
        table.book.warn_rows(joined, "class", cause)
    elif is_semester:
        cause = tr(
            "The semester is not used: all rows are lessons of one timetable.",
            "Semester tidak dipakai: semua baris menjadi pelajaran dalam satu jadwal.",
        )
        table.book.warn_rows(table.rows, "grade", cause)


def _continues_code(above: Row, row: Row) -> bool:
    """A teacher of two subjects is often 7a for one and 7b for the other."""
    first, second = (_NUMBERED_CODE.fullmatch(each.raw("teacher_code").strip()) for each in (above, row))
    return bool(first and second and (first[1] or first[2]) == (second[1] or second[2]))
