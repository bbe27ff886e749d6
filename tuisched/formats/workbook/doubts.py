"""Lessons that can be read, but may not be what the school meant."""

from __future__ import annotations

import re
from dataclasses import replace

from tuisched.formats.workbook.book import Book, Row
from tuisched.formats.workbook.class_lists import grade_number
from tuisched.formats.workbook.entities import Entities
from tuisched.formats.workbook.register import Register, Thing
from tuisched.formats.workbook.sheets import LESSONS
from tuisched.language import tr
from tuisched.model.entities import Lesson
from tuisched.model.text import shown

_EVERY_CLASS = re.compile(r"(?:semua|seluruh|all|every)\b", re.IGNORECASE)
_LEADING_GRADE = re.compile(r"(\d+|[IVX]+)(?=\W|[A-H]$|(?<=\d)[^\W\d])", re.IGNORECASE)
_SEVERAL_PEOPLE = re.compile(r"[^\W\d]{2}\.? ?[/&] ?[^\W\d]{2}| (?:dan|and) ")

Made = dict[Row, list[Lesson]]


def warn_of_doubts(book: Book, entities: Entities, made: Made) -> None:
    _blocks_stored_as_numbers(book, made)
    _repeats(made)
    _whole_grades(entities)
    for row, name in _only_named_by_lessons(entities.teachers):
        if _SEVERAL_PEOPLE.search(name):
            cause = tr(
                f"{shown(name)} is taken as one teacher. Write 'A + B' for a team, or 'A | B' for one of them.",
                f"{shown(name)} dianggap satu guru. Tulis 'A + B' jika bersama, atau 'A | B' jika salah satu.",
            )
            row.warn("teacher", cause)


def _blocks_stored_as_numbers(book: Book, made: Made) -> None:
    if rows := [row for row in made if re.fullmatch(r"[1-9]\.[1-9]", row["blocks"])]:
        number = rows[0]["blocks"]
        typed, blocks = number.replace(".", ","), number.replace(".", "+")
        cause = tr(
            f"Excel has stored blocks such as {typed} as the number {number}. They are read as {blocks}.",
            f"Excel menyimpan blok seperti {typed} sebagai angka {number}. Ini dibaca sebagai {blocks}.",
        )
        book.warn_rows(rows, "blocks", cause)


def _repeats(made: Made) -> None:
    """The same row twice, or a class's subject on two sheets, as when each term has its own."""
    same: dict[Lesson, Row] = {}
    taught: dict[object, Row] = {}
    for row, lessons in made.items():
        for lesson in lessons if not row["id"] else ():
            first = same.get(key := replace(lesson, id=0))
            same.setdefault(key, row)
            other = taught.setdefault((lesson.subject, lesson.classes), row)
            if lesson.hours and (first or other.table is not row.table):
                place = (first or other).place()
                cause = tr(
                    f"The same lesson is in {place}. Both are kept, so its hours count twice.",
                    f"Pelajaran yang sama ada di {place}. Keduanya dipakai, jadi jamnya terhitung dua kali.",
                )
                row.warn("subject", cause)


def _whole_grades(entities: Entities) -> None:
    classes = entities.classes.things.values()
    divided = {grade_number(found[1]) for each in classes if (found := _LEADING_GRADE.match(each.name))} - {None}
    wholes = {entities.classes.things[number].name for each in classes for number in each.part_of}
    for row, name in _only_named_by_lessons(entities.classes):
        if name not in wholes and (grade_number(name) in divided or _EVERY_CLASS.match(name)):
            cause = tr(
                f"{shown(name)} is taken as a class of its own. If it means several, list them, as in '7A-D'.",
                f"{shown(name)} dianggap satu kelas tersendiri. Jika maksudnya beberapa kelas, tulis seperti '7A-D'.",
            )
            row.warn("class", cause)


def _only_named_by_lessons(register: Register[Thing]) -> list[tuple[Row, str]]:
    rows = ((register.first_row(number), thing.name) for number, thing in register.things.items())
    return [(row, name) for row, name in rows if row.table.sheet is LESSONS]
