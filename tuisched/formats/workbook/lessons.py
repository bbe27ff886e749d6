"""The Lessons sheet."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from tuisched.errors import TuischedError
from tuisched.formats.workbook import sheets
from tuisched.formats.workbook.blanks import settle_blanks
from tuisched.formats.workbook.book import Book, Row
from tuisched.formats.workbook.class_lists import parse_classes
from tuisched.formats.workbook.doubts import warn_of_doubts
from tuisched.formats.workbook.entities import Entities
from tuisched.formats.workbook.hours import TOTAL, Listed, meaning_of_hours
from tuisched.formats.workbook.register import Ids
from tuisched.formats.workbook.values import NOTHING, as_number, block_lengths, hours_in, optional_number, yes_or_no
from tuisched.language import LESSONS, PERIODS, tr
from tuisched.limits import MAX_HOURS_PER_LESSON, MAX_LESSONS, require_within
from tuisched.model.entities import Lesson
from tuisched.model.text import clean_name, is_quoted, shown, split_at

_ROOM_TAG = re.compile(r"(?:tag|label) ?: ?(.+)", re.IGNORECASE)
_NIP = re.compile(r"[ /(]+NIP\b[.: ]*[\d -]*\)?$")


class Lessons(NamedTuple):
    by_id: dict[int, Lesson]
    by_label: dict[str, tuple[int, ...]]  # by what the Id column calls them


class _Draft(NamedTuple):
    row: Row
    lesson: Lesson  # without its id and classes
    classes: list[tuple[int, ...]]
    loose: bool


def read_lessons(book: Book, entities: Entities) -> Lessons:
    tables = [table for table in book.tables if table.sheet is sheets.LESSONS]
    for table in tables:
        require_within(len(table.rows), MAX_LESSONS, LESSONS, table.grid.place)
    rows = [row for table in tables for row in (table.rows if table.is_matrix else settle_blanks(table))]
    drafts: list[_Draft] = []
    count = 0
    for row in rows:
        if draft := _draft(row, entities):
            drafts.append(draft)
            count += len(draft.classes)
            require_within(count, MAX_LESSONS, LESSONS, row.table.grid.place)
    listed = [draft for draft in drafts if draft.loose and draft.lesson.hours and draft.row["hours"]]
    in_total = (
        meaning_of_hours(
            book, [Listed(row, len(classes), lesson.hours, lesson.blocks) for row, lesson, classes, _ in listed]
        )
        == TOTAL
    )
    ids, lessons = Ids(rows, "id"), Lessons({}, {})
    made_by_row: dict[Row, list[Lesson]] = {}
    for row, lesson, class_lists, loose in drafts:
        lesson = _checked(row, lesson, len(class_lists) if loose and in_total and row["hours"] else 1)
        made = made_by_row[row] = [replace(lesson, id=ids.take(row), classes=classes) for classes in class_lists]
        lessons.by_id.update((each.id, each) for each in made)
        if label := row["id"]:
            if label in lessons.by_label and not row.table.is_matrix:
                cause = tr(
                    f"An earlier row has the Id {label} too. The Id means that row.",
                    f"Baris sebelumnya juga memakai Id {label}. Id ini merujuk ke baris itu.",
                )
                row.warn("id", cause)
            lessons.by_label.setdefault(label, tuple(each.id for each in made))
    cause = tr(
        "The hours are 0, so nothing is placed for these lessons.", "Jamnya 0, jadi pelajaran ini tidak dijadwalkan."
    )
    book.warn_rows([draft.row for draft in drafts if not draft.lesson.hours and draft.lesson.active], "hours", cause)
    warn_of_doubts(book, entities, made_by_row)
    return lessons


def _draft(row: Row, entities: Entities) -> _Draft | None:
    errors = row.table.book.errors
    teachers, options = _teachers(row, entities)
    subject = _subject(row, entities)
    classes, loose = row.read("class", partial(_classes, row, entities), None) or _classes(row, entities, "-")
    if "+" in row["hours"] and as_number(row["hours"]) is None and not row["blocks"]:
        blocks = row.read("hours", block_lengths, ())
        hours = sum(blocks)
    else:
        blocks = row.read("blocks", block_lengths, ())
        hours = row.read("hours", hours_in, sum(blocks))
    if not row["blocks"]:
        row.require("hours")
    rooms, room_tag = row.read("room", partial(_rooms, row, entities), ((), ""))
    lesson = Lesson(
        id=0,
        subject=subject or 0,
        hours=hours,
        teachers=teachers,
        blocks=blocks,
        teacher_options=options,
        rooms=rooms,
        room_tag=room_tag,
        tags=row.read("tags", entities.tags.several, ()),
        size=row.read("size", optional_number, None),
        active=row.read("active", yes_or_no, True),
        family=row.read("family", optional_number, None),
    )
    return _Draft(row, lesson, classes, loose) if subject is not None and row.table.book.errors == errors else None


def _checked(row: Row, lesson: Lesson, sharing: int) -> Lesson:
    hours, rest = divmod(lesson.hours, sharing)
    if rest:
        cause = tr(
            f"{lesson.hours} hours cannot be shared evenly among {sharing} classes.",
            f"{lesson.hours} jam tidak bisa dibagi rata untuk {sharing} kelas.",
        )
        row.error("hours", cause)
    elif hours > MAX_HOURS_PER_LESSON:
        most = PERIODS(MAX_HOURS_PER_LESSON)
        row.error("hours", tr(f"The limit for a lesson is {most}.", f"Batas satu pelajaran adalah {most}."))
    elif hours and lesson.blocks and sum(lesson.blocks) != hours:
        blocks, total = "+".join(map(str, lesson.blocks)), sum(lesson.blocks)
        cause = tr(
            f"The blocks {blocks} add up to {total}, and the lesson has {hours} hours.",
            f"Blok {blocks} berjumlah {total}, sedangkan pelajaran ini {hours} jam.",
        )
        row.error("blocks", cause)
    return replace(lesson, hours=hours, blocks=lesson.blocks if hours else ())


def _subject(row: Row, entities: Entities) -> int | None:
    name, code = row["subject"], row["subject_code"]
    if not (name or code):
        row.require("subject")
        return None
    column = "subject" if name else "subject_code"
    return row.read(column, lambda _: entities.subjects.named(row, column, name, code), None)


def _teachers(row: Row, entities: Entities) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """Those who all teach, and those of whom one is chosen."""
    register = entities.teachers
    column = "teacher" if row["teacher"] else "teacher_code"
    code = "" if row["teacher_code"] in NOTHING else row["teacher_code"]

    def parse(text: str) -> tuple[tuple[int, ...], tuple[int, ...]]:
        if text in NOTHING:
            return (), ()
        if register.lookup.matches(text) or is_quoted(text) or not re.search(r"[+|]", text):
            name = "" if column == "teacher_code" else text if register.lookup.matches(text) else _NIP.sub("", text)
            _refuse_unclear_pair(entities, name)
            return (register.named(row, column, name, code),), ()
        parts = split_at(text, r"\+")
        choices = [part for part in parts if split_at(part, r"\|") != [part]]
        if len(choices) > 1:
            raise TuischedError(
                tr(
                    "A lesson can have only one choice of teacher.",
                    "Satu pelajaran hanya bisa punya satu pilihan guru.",
                )
            )
        fixed = [part for part in parts if part not in choices]
        optional = [name for part in choices for name in split_at(part, r"\|")]
        together, one_of = ([register.named(row, column, name) for name in names] for names in (fixed, optional))
        return tuple(dict.fromkeys(together)), tuple(dict.fromkeys(one_of))

    return row.read(column, parse, ((), ()))


def _refuse_unclear_pair(entities: Entities, text: str) -> None:
    lookup = entities.teachers.lookup
    names = split_at(text, r";|/|&|\bdan\b|\band\b")
    if len(names) > 1 and not lookup.matches(text) and (";" in text or all(map(lookup.matches, names))):
        raise TuischedError(
            tr(
                f"{shown(text)} names several teachers. Write 'A + B' for a team, or 'A | B' for one of them.",
                f"{shown(text)} menyebut beberapa guru. Tulis 'A + B' jika bersama, atau 'A | B' jika salah satu.",
            )
        )


def _classes(row: Row, entities: Entities, text: str) -> tuple[list[tuple[int, ...]], bool]:
    if text in NOTHING:
        return [()], False
    known = entities.classes.lookup.matches
    lines = [clean_name(line) for line in row.raw("class").strip().splitlines()]
    if len(lines) > 1 and not known(text) and not re.search("[,;+]", text):
        # One class on each line, unless it is a long name that was wrapped by hand.
        text = ", ".join(lines) if all(re.match(r"[\dIVX].*\w", line) for line in lines) else text
    found = parse_classes(text, known)
    numbers = [
        tuple(dict.fromkeys(entities.class_named(row, "class", name) for name in names)) for names in found.lessons
    ]
    return numbers, found.loose


def _rooms(row: Row, entities: Entities, text: str) -> tuple[tuple[int, ...], str]:
    if text in NOTHING:
        return (), ""
    parts = [text] if entities.rooms.lookup.matches(text) else split_at(text, r"\|")
    tags = [entities.room_tags.one(found[1]) for part in parts if (found := _ROOM_TAG.fullmatch(part))]
    if len(tags) > 1:
        raise TuischedError(
            tr("A lesson can ask for only one room tag.", "Satu pelajaran hanya bisa meminta satu label ruang.")
        )
    if tags and not any(tags[0] in room.tags for room in entities.rooms.things.values()):
        row.warn("room", tr(f"No room has the tag {shown(tags[0])}.", f"Tidak ada ruang berlabel {shown(tags[0])}."))
    rooms = [
        room for part in parts if not _ROOM_TAG.fullmatch(part) for room in entities.rooms_named(row, "room", part)
    ]
    return tuple(dict.fromkeys(rooms)), tags[0] if tags else ""
