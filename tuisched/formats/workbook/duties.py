"""Reading the sheets of a duty roster."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from tuisched.duties import words
from tuisched.duties.dates import days_on, no_lessons_on, parse_date
from tuisched.duties.following import Timed, with_all_teachers
from tuisched.duties.sizes import MAX_SHIFTS, MAX_STAFF, require_size
from tuisched.duties.words import PEOPLE, kind_of, span_name
from tuisched.formats.roster_matching import ShiftFinder, people_named
from tuisched.formats.workbook.book import Book, Row
from tuisched.formats.workbook.duty_columns import (
    ABSENCES,
    COMMITMENTS,
    COURSES,
    COVERS,
    OPTIONS,
    ROSTER,
    SHIFTS,
    STAFF,
)
from tuisched.formats.workbook.duty_rows import duty_sheets
from tuisched.formats.workbook.duty_values import DayNames, head_count, read_caps, read_spans
from tuisched.formats.workbook.values import whole_number, word_list, yes_or_no
from tuisched.language import TEACHERS, tr
from tuisched.limits import require_within
from tuisched.model.duties import Absence, Commitment, Cover, Duties, Meeting, Person, Post, Shift
from tuisched.model.lookup import Lookup
from tuisched.model.school import School
from tuisched.model.text import shown, unquote
from tuisched.model.times import find_day, period_rows, weekdays_in

__all__ = ["DUTY_SHEETS", "duty_sheets", "read_duties"]

DUTY_SHEETS = (STAFF, SHIFTS, COMMITMENTS, COURSES, ROSTER, OPTIONS, ABSENCES, COVERS)


def read_duties(book: Book, school: School) -> Duties:
    return _Reader(book, school).read()


class _Reader:
    def __init__(self, book: Book, school: School) -> None:
        self.book, self.school = book, school
        self.teachers, self.people = Lookup(TEACHERS, school.teachers.values()), Lookup(PEOPLE)
        self.staff: dict[int, Person] = {}
        self.options = next(iter(book.rows(OPTIONS)), None)
        other_days = _words(self.options, "other_days") if self.options else ()
        # Days may be called anything, unless the shifts show that this roster goes by weekdays.
        by_weekday = any(weekdays_in(row["day"]) for row in book.rows(SHIFTS))
        self.days = DayNames([*(day.name for day in school.week.days), *other_days], any_name=not by_weekday)

    def read(self) -> Duties:
        book, options = self.book, self.options
        for sheet, limit, noun in ((STAFF, MAX_STAFF, words.PEOPLE), (SHIFTS, MAX_SHIFTS, words.SHIFTS)):
            if rows := book.rows(sheet):
                require_within(len(rows), limit, noun, rows[0].table.grid.place)
        for row in book.rows(STAFF):
            self._add_staff(row)
        all_teachers = bool(self.school.teachers and book.rows(SHIFTS) and not self.staff)
        duties = Duties()
        if options:
            all_teachers = options.read("all_teachers", yes_or_no, all_teachers)
            ignored = tuple(dict.fromkeys(map(kind_of, _words(options, "ignore"))))
            duties = Duties(caps=read_caps(options), ignored=ignored)
        if all_teachers:
            self.staff = dict(with_all_teachers(Duties(self.staff), self.school).staff)
        for person in self.staff.values():
            if person.teacher is not None and not self.people.matches(self.teachers.text(person.teacher)):
                self.people.add(person.id, unquote(self.teachers.text(person.teacher)))
            if person.teacher is not None:
                self.people.add(
                    person.id, self.people.names.get(person.id, person.name), self.school.teachers[person.teacher].code
                )
        shifts, commitments = _numbered(self._shifts()), _numbered(self._commitments())
        duties = replace(duties, staff=self.staff, shifts=shifts, commitments=commitments, all_teachers=all_teachers)
        require_size(duties)
        return replace(
            duties,
            meetings=_numbered(self._meetings()),
            roster=self._roster(duties),
            absences=tuple(self._absences()),
            covers=tuple(self._covers()),
        )

    def _add_staff(self, row: Row) -> None:
        if not (name := row.require("name")):
            return
        tags, courses = (_words(row, key) for key in ("tags", "courses"))
        teachers = self.teachers.matches(name) if row.read("is_teacher", yes_or_no, True) else []
        teacher = row.read("name", self.teachers.find, None) if teachers else None
        same = [each for each in self.staff.values() if each.teacher == teacher] if teacher is not None else []
        same = same or [
            self.staff[number]
            for number in self.people.matches(name)
            if self.staff[number].name == name and teacher is None
        ]
        if same:
            row.warn(
                "name",
                tr(
                    f"{shown(name)} is listed twice, and counts once.",
                    f"{shown(name)} tercantum dua kali, dan dihitung sekali.",
                ),
            )
            tags, courses = tuple(dict.fromkeys(same[0].tags + tags)), tuple(dict.fromkeys(same[0].courses + courses))
            self.staff[same[0].id] = replace(same[0], tags=tags, courses=courses)
            return
        number = len(self.staff) + 1
        own_name = name if teacher is None else self.school.teachers[teacher].name
        self.staff[number] = Person(number, own_name, tags, courses, read_caps(row), teacher)
        self.people.add(number, name)

    def _shifts(self) -> Iterator[Shift]:
        for row in self.book.rows(SHIFTS):
            people, avoid = row.read("people", head_count, 1), _words(row, "avoid")
            for span in read_spans(row, self.days):
                yield Shift(0, span, people, avoid, row["place"])

    def _commitments(self) -> Iterator[Commitment]:
        listed = bool(self.staff)
        for row in self.book.rows(COMMITMENTS):
            name = row.require("name")
            if name and not listed and not self.people.matches(name):
                number = len(self.staff) + 1
                self.staff[number] = Person(number, name)
                self.people.add(number, name)
            people: list[int] = row.read("name", lambda text: people_named(self.people, text), [])
            for span in read_spans(row, self.days):
                yield from (Commitment(0, person, span, kind_of(row["kind"])) for person in people)

    def _meetings(self) -> Iterator[Meeting]:
        for row in self.book.rows(COURSES):
            course = row.require("course")
            yield from (
                Meeting(0, course, span, kind_of(row["kind"] or "lecture")) for span in read_spans(row, self.days)
            )

    def _roster(self, duties: Duties) -> tuple[Post, ...]:
        finder, posts = ShiftFinder(duties), []
        for row in self.book.rows(ROSTER):
            people: list[int] = row.read("name", lambda text: people_named(self.people, text), [])
            pinned, twin = row.read("pinned", yes_or_no, False), row.read("twin", whole_number, 0)
            for span in read_spans(row, self.days) if people else ():
                for person in people:
                    if (shift := finder.seat(span, row["place"], person, twin)) is not None:
                        posts.append(Post(shift, person, pinned))
                    elif not finder.shifts_at(span, row["place"]):
                        name = span_name(span)
                        row.warn(
                            "start",
                            tr(
                                f"There is no shift {name}, so this row is left out.",
                                f"Tidak ada sif {name}, jadi baris ini dilewati.",
                            ),
                        )
        return tuple(sorted(posts))

    def _absences(self) -> Iterator[Absence]:
        week = self.school.week
        for row in self.book.rows(ABSENCES):
            when = row.read("date", parse_date, None) if row.require("date") else None
            teacher = row.read("teacher", self.teachers.find, None) if row.require("teacher") else None
            if when is None or teacher is None:
                continue
            day = row["day"] or next((week.days[number].name for number in days_on(week, when)), "")
            if not day:
                row.warn("date", no_lessons_on(when))
                continue
            labels = (label for text in _words(row, "periods") for label in self._labels(day, text))
            yield Absence(when.isoformat(), day, teacher, tuple(dict.fromkeys(labels)))

    def _labels(self, day_name: str, text: str) -> list[str]:
        """An old absence keeps its labels even where the week no longer has them."""
        number = find_day(self.school.week, day_name)
        if number is None or text.startswith("#"):
            return [text]
        day = self.school.week.days[number]
        return [day.periods[row].label for row in period_rows(day, text) if day.periods[row].label] or [text]

    def _covers(self) -> Iterator[Cover]:
        for row in self.book.rows(COVERS):
            when = row.read("date", parse_date, None) if row.require("date") else None
            substitute = row.read("substitute", self.teachers.find, None) if row.require("substitute") else None
            absent, period = row.read("absent", self.teachers.find, None), row.require("period")
            if when is not None and substitute is not None:
                yield Cover(when.isoformat(), period, absent, substitute, row["lesson"])


def _words(row: Row, column: str) -> tuple[str, ...]:
    return row.read(column, word_list, word_list(""))


def _numbered(things: Iterator[Timed]) -> dict[int, Timed]:
    return {number: replace(thing, id=number) for number, thing in enumerate(things, 1)}
