"""What a row of the Timetable or Pins sheet says: when, and which lessons it could mean."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

from tuisched.errors import TuischedError
from tuisched.formats.workbook.book import Book, Row
from tuisched.formats.workbook.class_lists import parse_classes
from tuisched.formats.workbook.entities import Entities, times_in
from tuisched.formats.workbook.values import NOTHING
from tuisched.language import listing, tr
from tuisched.model.entities import Lesson
from tuisched.model.lookup import Lookup
from tuisched.model.school import School
from tuisched.model.text import name_key, shown, split_at
from tuisched.model.times import TO, day_named, period_rows
from tuisched.model.week import Day, Slot

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Placement:
    row: Row
    slots: tuple[Slot, ...]
    subject: int
    classes: tuple[int, ...]
    teachers: tuple[int, ...]
    room: int | None
    room_parts: tuple[int, ...]
    lessons: tuple[Lesson, ...]  # those that it could mean, the likeliest first


class Placements:
    def __init__(self, school: School, entities: Entities, labels: dict[str, tuple[int, ...]]) -> None:
        self._school, self._entities, self._labels = school, entities, labels
        self._taught: dict[tuple[int, int | None], list[Lesson]] = {}  # by subject and smallest class, or None for any
        self._order = {number: position for position, number in enumerate(school.lessons)}
        self._candidates: dict[object, tuple[Lesson, ...]] = {}
        self._outdated: list[Row] = []
        self._renamed: list[Row] = []
        for lesson in school.lessons.values():
            for part in (None, *school.students[lesson.id]):
                self._taught.setdefault((lesson.subject, part), []).append(lesson)

    def of(self, row: Row, time_column: str) -> list[Placement]:
        """One for each lesson of the row; none where the row is at fault, which is then reported."""
        entities, book = self._entities, row.table.book
        errors = book.errors
        for column in ("day", time_column, "subject"):
            row.require(column)
        day = row.read("day", partial(day_named, self._school.week), None)
        slots = () if day is None else row.read(time_column, partial(self._slots, row, time_column, day), ())
        if row["lesson"] and self._is_outdated(row):
            return []
        subject = row.read("subject", entities.subjects.lookup.find, None)
        class_lists = row.read("class", self._classes, [()])
        teachers = row.read("teacher", partial(_joined_names, entities.teachers.lookup), ())
        room = row.read("room", partial(self._room, row), None)
        parts = row.read("room_parts", partial(_joined_names, entities.rooms.lookup), ())
        if subject is None or not slots or book.errors > errors:
            return []
        found = []
        for classes in class_lists:
            if lessons := self._lessons(row, subject, classes, teachers):
                found.append(Placement(row, slots, subject, classes, teachers, room, parts, lessons))
            else:
                row.error("subject", self._no_such_lesson(subject, classes))
        return found

    def is_pause(self, row: Row) -> bool:
        """A row for a break or an assembly, as timetables made elsewhere have."""
        key = name_key(row["subject"])
        return not self._entities.subjects.lookup.matches(row["subject"]) and any(
            period.pause and name_key(period.pause) == key for day in self._school.week.days for period in day.periods
        )

    def report_outdated(self, book: Book) -> None:
        cause = tr(
            "The lesson with this Id is gone or is now for other classes, so this is not placed.",
            "Pelajaran dengan Id ini sudah tidak ada atau kelasnya berubah, jadi ini tidak dijadwalkan.",
        )
        book.warn_rows(self._outdated, "lesson", cause)
        cause = tr(
            "A name here is no longer in the workbook, so the lesson's own is used.",
            "Ada nama di sini yang sudah tidak ada di buku kerja, jadi dipakai nama dari pelajarannya.",
        )
        book.warn_rows(self._renamed, "lesson", cause)

    def _is_outdated(self, row: Row) -> bool:
        """Someone who corrects the lessons of an exported workbook leaves its Timetable sheet as it was."""
        entities, lessons = self._entities, self._school.lessons
        own = [lessons[number] for number in self._labels.get(row["lesson"], ())]
        classes = _or_none(self._classes, row["class"]) if row["class"] else [()]
        subject = _or_none(entities.subjects.lookup.find, row["subject"])
        if subject is None and own:
            subject = own[0].subject
            row.cells["subject"] = entities.subjects.lookup.text(subject)
            self._renamed.append(row)
        if not classes or subject is None or not self._lessons(row, subject, classes[0], ()):
            self._outdated.append(row)
            return True
        if _or_none(partial(_joined_names, entities.teachers.lookup), row["teacher"]) is None:
            row.cells["teacher"] = ""
            self._renamed.append(row)
        return False

    def _slots(self, row: Row, column: str, number: int, text: str) -> tuple[Slot, ...]:
        day = self._school.week.days[number]
        text = times_in(row, column, text)
        rows = _rows(day, text) or [at for part in split_at(text, r"[,.;&]|\bdan\b") for at in _rows(day, part) or [-1]]
        name = shown(text)
        if not rows or -1 in rows:
            labels = listing((period.label for period in day.periods if period.teaches), 14)
            raise TuischedError(
                tr(
                    f"{day.name} has no period {name}. Its periods are {labels}.",
                    f"{day.name} tidak punya jam ke {name}. Jam yang ada: {labels}.",
                )
            )
        return tuple(Slot(number, at) for at in [at for at in rows if day.periods[at].teaches] or rows[:1])

    def _classes(self, text: str) -> list[tuple[int, ...]]:
        lookup = self._entities.classes.lookup
        if text in NOTHING and not lookup.matches(text):
            return [()]
        return [tuple(map(lookup.find, names)) for names in parse_classes(text, lookup.matches).lessons]

    def _room(self, row: Row, text: str) -> int | None:
        rooms = self._entities.rooms
        if text in NOTHING and not rooms.lookup.matches(text):
            return None
        return rooms.lookup.find(text) if rooms.listed else rooms.named(row, "room", text)

    def _lessons(
        self, row: Row, subject: int, classes: tuple[int, ...], teachers: tuple[int, ...]
    ) -> tuple[Lesson, ...]:
        labelled = (self._school.lessons[number] for number in self._labels.get(row["lesson"], ()))
        if meant := tuple(each for each in labelled if each.subject == subject and self._attends(each, classes)):
            return meant
        key = (subject, classes, teachers)
        if key not in self._candidates:
            parts = self._school.smallest_parts[classes[0]] if classes else (None,)
            ranks = {
                lesson.id: (lesson.active and lesson.hours > 0, teacher_fit(lesson, teachers), attends)
                for part in parts
                for lesson in self._taught.get((subject, part), ())
                if (attends := self._attends(lesson, classes))
            }
            best = max(ranks.values(), default=None)
            numbers = sorted((number for number in ranks if ranks[number] == best), key=self._order.__getitem__)
            self._candidates[key] = tuple(self._school.lessons[number] for number in numbers)
        return self._candidates[key]

    def _attends(self, lesson: Lesson, classes: tuple[int, ...]) -> int:
        """2 where the lesson names these classes, 1 where it only shares students with them, else 0."""
        if set(classes) <= set(lesson.classes):
            return 2 if classes or not lesson.classes else 0
        students = self._school.students[lesson.id]
        return all(self._school.smallest_parts[number] & students for number in classes)

    def _no_such_lesson(self, subject: int, classes: tuple[int, ...]) -> str:
        name = self._school.subjects[subject].name
        if not classes:
            return tr(
                f"Class is empty, and every lesson of {name} has one.",
                f"Kelas kosong, padahal {name} selalu punya kelas.",
            )
        who = " + ".join(self._school.classes[number].name for number in classes)
        return tr(f"{who} has no lesson of {name}.", f"{who} tidak punya pelajaran {name}.")


def teacher_fit(lesson: Lesson, teachers: tuple[int, ...]) -> int:
    """2 for the lesson's whole team, 1 for a part of it, 0 for a stranger."""
    others = set(teachers) - set(lesson.teachers)
    if len(others) > 1 or not others <= set(lesson.teacher_options):
        return 0
    return 2 if set(lesson.teachers) <= set(teachers) else 1


def chosen_teacher(lesson: Lesson, teachers: tuple[int, ...]) -> int | None:
    """A stranger is kept too, so that the checker can say that the lesson is not theirs."""
    others = [number for number in teachers if number not in lesson.teachers]
    strangers = [number for number in others if number not in lesson.teacher_options]
    twice = [number for number in teachers if teachers.count(number) > 1]
    return next(iter(strangers + others + twice), None)


def _or_none(parse: Callable[[str], T], text: str) -> T | None:
    try:
        return parse(text)
    except TuischedError:
        return None


def _rows(day: Day, text: str) -> list[int]:
    """Unlike a rule's range, a block's may not reach past the day."""
    rows = period_rows(day, text)
    ends = split_at(text, TO)
    if (
        len(ends) == 2
        and all(re.fullmatch(r"\d\d?", end) for end in ends)
        and text not in (p.label for p in day.periods)
    ):
        return rows if all(period_rows(day, end) for end in ends) else []
    return rows


def _joined_names(lookup: Lookup, text: str) -> tuple[int, ...]:
    """The names in `A + B`. The timetable's CSV does not quote a name that holds a plus itself."""
    if lookup.matches(text):
        return (lookup.find(text),)
    parts, found = split_at(text, r" \+ " if " + " in text else r"[+;]")[:100], []
    while parts and text not in NOTHING:
        count = next((count for count in range(len(parts), 1, -1) if lookup.matches(" + ".join(parts[:count]))), 1)
        found.append(lookup.find(" + ".join(parts[:count])))
        del parts[:count]
    return tuple(found)
