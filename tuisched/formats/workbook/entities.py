"""The Teachers, Classes, Subjects and Rooms sheets."""

from __future__ import annotations

from functools import partial

from tuisched.formats.workbook import sheets
from tuisched.formats.workbook.book import Book, Row
from tuisched.formats.workbook.class_lists import in_other_numerals
from tuisched.formats.workbook.register import Register, Tags
from tuisched.formats.workbook.values import NOTHING, optional_number, range_behind_date
from tuisched.language import CLASSES, ROOMS, TEACHERS, Noun, tr
from tuisched.limits import require_within
from tuisched.model.entities import Room, SchoolClass, Subject, Teacher
from tuisched.model.text import split_at
from tuisched.model.times import parse_times, weekday_of
from tuisched.model.week import Times, Week
from tuisched.rules.scope_text import SUBJECTS

MAX_PART_OF_PAIRS = 1_000_000  # a long chain of parts makes the square of its length

_PAIRS = Noun("pair of a class and its part", "pairs of a class and its part", "pasangan kelas dan bagiannya")
_NO_TIME = frozenset({"tidak ada", "tdk ada", "none", "nihil", "bebas"})


class Entities:
    def __init__(self, book: Book, week: Week) -> None:
        self._week = week
        self.tags, self.room_tags = Tags(), Tags()
        self.teachers = Register(Teacher, TEACHERS, book.rows(sheets.TEACHERS))
        self.classes = Register(SchoolClass, CLASSES, book.rows(sheets.CLASSES))
        self.subjects = Register(Subject, SUBJECTS, book.rows(sheets.SUBJECTS))
        self.rooms = Register(Room, ROOMS, book.rows(sheets.ROOMS))
        self._read_teachers(book.rows(sheets.TEACHERS))
        self._read_classes(book.rows(sheets.CLASSES))
        self._read_rooms(book.rows(sheets.ROOMS))
        for row in book.rows(sheets.SUBJECTS):
            if (number := self.subjects.declare(row)) is not None:
                self.subjects.set(row, number, tags=row.read("tags", self.tags.several, ()))

    def class_named(self, row: Row, column: str, text: str) -> int:
        """Where the workbook already has a 7A, VII A is that class."""
        lookup = self.classes.lookup
        other = in_other_numerals(text)
        if other and not lookup.matches(text) and len(found := lookup.matches(other)) == 1:
            name = lookup.names[found[0]]
            row.warn(column, tr(f"{text} is taken as the class {name}.", f"{text} dianggap kelas {name}."))
            lookup.add(found[0], text)
        return self.classes.named(row, column, text)

    def rooms_named(self, row: Row, column: str, text: str) -> tuple[int, ...]:
        """Rooms are made from their names only where no sheet lists them: a mistyped room would hide a clash."""
        rooms = self.rooms
        names = [text] if rooms.lookup.matches(text) else split_at(text, r"[|;]")
        found = (rooms.lookup.find(name) if rooms.listed else rooms.named(row, column, name) for name in names)
        return tuple(dict.fromkeys(found))

    def _availability(self, row: Row) -> dict[str, Times]:
        unavailable = self._times(row, "unavailable") | self._times(row, "day_off")
        return {"unavailable": unavailable, "rather_not": self._times(row, "rather_not")}

    def _times(self, row: Row, column: str) -> Times:
        def parse(text: str) -> Times:
            return parse_times(self._week, times_in(row, column, text), warn=partial(row.warn, column))

        return row.read(column, parse, frozenset())

    def _read_teachers(self, rows: list[Row]) -> None:
        for row in rows:
            if (number := self.teachers.declare(row)) is not None:
                most = row.read("max_hours", optional_number, None)
                self.teachers.set(row, number, max_hours=most, **self._availability(row))

    def _read_classes(self, rows: list[Row]) -> None:
        declared = [(row, number) for row in rows if (number := self.classes.declare(row)) is not None]
        for row, number in declared:
            self.classes.set(
                row,
                number,
                size=row.read("size", optional_number, None) or 0,
                semester=row.read("semester", optional_number, None),
                programme=row["programme"],
                part_of=row.read("part_of", partial(self._wholes, row), ()),
                **self._availability(row),
            )
        pairs = 0
        for row, number in declared:
            above = self._all_above(number)
            require_within(pairs := pairs + len(above), MAX_PART_OF_PAIRS, _PAIRS, row.table.grid.place)
            if number in above:
                name = self.classes.things[number].name
                row.error(
                    "part_of", tr(f"{name} would be a part of itself.", f"{name} menjadi bagian dari dirinya sendiri.")
                )

    def _all_above(self, number: int) -> set[int]:
        above: set[int] = set()
        level = {number}
        while level := {whole for each in level for whole in self.classes.things[each].part_of} - above:
            above |= level
        return above

    def _wholes(self, row: Row, text: str) -> tuple[int, ...]:
        names = [text] if self.classes.lookup.matches(text) else split_at(text, "[;+,]")
        return tuple(dict.fromkeys(self.class_named(row, "part_of", name) for name in names if name not in NOTHING))

    def _read_rooms(self, rows: list[Row]) -> None:
        declared = [(row, number) for row in rows if (number := self.rooms.declare(row)) is not None]
        for row, number in declared:
            self.rooms.set(
                row,
                number,
                capacity=row.read("capacity", optional_number, None) or 0,
                building=row["building"],
                tags=row.read("tags", self.room_tags.several, ()),
                made_of=row.read("made_of", partial(self._parts, row), ()),
                **self._availability(row),
            )
        for row, number in declared:
            if any(self.rooms.things[part].made_of for parts in self.rooms.things[number].made_of for part in parts):
                cause = tr(
                    "A combined room is made of real rooms only.", "Ruang gabungan hanya terdiri dari ruang nyata."
                )
                row.error("made_of", cause)

    def _parts(self, row: Row, text: str) -> tuple[tuple[int, ...], ...]:
        return tuple(self.rooms_named(row, "made_of", part) for part in split_at(text, r"\+") if part not in NOTHING)


def times_in(row: Row, column: str, text: str) -> str:
    """The text of a cell of times, put back where Excel made a date of it."""
    if periods := range_behind_date(text):
        cause = tr(
            f"Excel has turned this into the date {text}. It is read as periods {periods}.",
            f"Excel mengubahnya menjadi tanggal {text}. Ini dibaca sebagai jam ke {periods}.",
        )
        row.warn(column, cause)
    if len(words := text.split()) > 1 and all(weekday_of(word) is not None for word in words):
        return "; ".join(words)
    return periods or ("" if text in NOTHING or text.casefold() in _NO_TIME else text)
