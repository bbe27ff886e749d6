"""The teachers, classes, subjects or rooms met so far in a workbook, and the ids that they get."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, Generic, TypeVar

from tuisched.formats.workbook.book import Row
from tuisched.formats.workbook.values import NOTHING
from tuisched.language import Noun, tr
from tuisched.limits import require_within
from tuisched.model.entities import Room, SchoolClass, Subject, Teacher
from tuisched.model.lookup import Lookup
from tuisched.model.text import (
    is_quoted,
    key_without_degrees,
    name_key,
    name_marks,
    names_alike,
    near_names,
    shown,
    split_at,
    suggestion,
    unquote,
)

Thing = TypeVar("Thing", Teacher, SchoolClass, Subject, Room)

MAX_NAMES = 50_000  # of each kind
_MOST_COMPARED = 400
_LEADING_GRADE = re.compile(r"\b[IVX]+\b")


class Ids:
    """Keeps the numbers that a column gives, and makes the rest."""

    def __init__(self, rows: Iterable[Row], column: str = "ref") -> None:
        self._column = column
        self._last = max((self.stated(row) or 0 for row in rows), default=0)
        self._taken: set[int] = set()

    def stated(self, row: Row) -> int | None:
        text = row.raw(self._column).strip()
        return int(text) if re.fullmatch(r"[0-9]{1,9}", text) else None

    def take(self, row: Row | None = None) -> int:
        number = self.stated(row) if row else None
        if number is None or number in self._taken:
            number = self._last = self._last + 1
        self._taken.add(number)
        return number


class Tags:
    """Tags match whatever their case: the first spelling stands for all, and one in quotes stays as it is."""

    def __init__(self) -> None:
        self._spellings: dict[str, str] = {}

    def one(self, text: str) -> str:
        first = self._spellings.setdefault(unquote(text).casefold(), unquote(text))
        return unquote(text) if is_quoted(text) else first

    def several(self, text: str) -> tuple[str, ...]:
        return () if text in NOTHING else tuple(dict.fromkeys(map(self.one, split_at(text, "[;,]"))))


class Register(Generic[Thing]):
    def __init__(self, make: Callable[[int, str], Thing], noun: Noun, rows: list[Row]) -> None:
        if rows:
            require_within(len(rows), MAX_NAMES, noun, rows[0].table.grid.place)
        self.things: dict[int, Thing] = {}
        self.lookup = Lookup(noun)
        self.listed = bool(rows)  # whether the workbook has a sheet of them
        self._make: Callable[[int, str], Thing] = make
        self._noun, self._ids = noun, Ids(rows)
        self._by_code: dict[str, int] = {}
        self._first_rows: dict[int, Row] = {}

    def declare(self, row: Row) -> int | None:
        """A row of their own sheet. One that repeats an earlier row adds to it."""
        name, code = row["name"], row["code"]
        if self._ids.stated(row) is not None:
            return self._add(row, name, code, self._ids.take(row))
        if not (name or code):
            row.require("name")
            return None
        known = self._by_code.get(name_key(code)) if code else None
        namesakes = self._namesakes(name)
        if known is not None and not self._agrees(row, "name", known, name):
            return None
        if known is None:
            known = next((number for number in namesakes if not (code and self._code(number))), None)
        if known is None:
            if namesakes:
                row.warn("name", self._namesake(name, code, namesakes[0]))
            return self._add(row, name or code, code, self._ids.take())
        who, first = self.things[known].name, self._first_rows[known].number
        cause = tr(
            f"{who} is also listed in row {first}. The rows are combined.",
            f"{who} juga tercantum di baris {first}. Kedua baris digabung.",
        )
        row.warn("name", cause)
        self._give_code(known, code)
        return known

    def named(self, row: Row, column: str, text: str, code: str = "") -> int:
        """The one that another sheet names, made if it is new."""
        known = self._by_code.get(name_key(code)) if code else None
        if known is not None:
            self._agrees(row, column, known, unquote(text))
            return known
        text = text or code
        if not self.lookup.matches(text):
            self._warn_if_misspelt(row, column, unquote(text))
            return self._add(row, unquote(text), code, self._ids.take())
        known = self.lookup.find(text)
        if code and self._code(known):
            who, own = self.things[known].name, self._code(known)
            cause = tr(
                f"{who} has the code {own}, and here {code}. They are taken as the same {self._noun.one}.",
                f"{who} berkode {own}, dan di sini {code}. Keduanya dianggap {self._noun.id} yang sama.",
            )
            row.warn(column, cause)
        self._give_code(known, code)
        return known

    def set(self, row: Row, number: int, **fields: Any) -> None:
        """Sets and lists add up over repeated rows; anything else must agree."""
        thing, blank = self.things[number], self._make(number, "")
        for field, value in fields.items():
            old: Any = getattr(thing, field)
            if value == getattr(blank, field):
                continue
            if isinstance(value, frozenset):
                value = value | old
            elif isinstance(value, tuple):
                value = old + tuple(item for item in value if item not in old)
            elif old not in (value, getattr(blank, field)):
                cause = tr(
                    f"An earlier row gives {thing.name} {old} here, and this one {value}.",
                    f"Baris sebelumnya mengisi {old} untuk {thing.name}, sedangkan baris ini {value}.",
                )
                row.error(field, cause)
            thing = replace(thing, **{field: value})
        self.things[number] = thing

    def first_row(self, number: int) -> Row:
        return self._first_rows[number]

    def _add(self, row: Row, name: str, code: str, number: int) -> int:
        self.things[number], self._first_rows[number] = self._make(number, name), row
        require_within(len(self.things), MAX_NAMES, self._noun, row.table.grid.place)
        self.lookup.add(number, name)
        self._give_code(number, code)
        return number

    def _code(self, number: int) -> str:
        return getattr(self.things[number], "code", "")

    def _give_code(self, number: int, code: str) -> None:
        if code:
            self._by_code.setdefault(name_key(code), number)
            self.lookup.add(number, self.things[number].name, code)
            if not self._code(number):
                self.set(self._first_rows[number], number, code=code)

    def _namesakes(self, name: str) -> list[int]:
        found = self.lookup.matches(name) if name else []
        return [number for number in found if name_key(self.things[number].name) == name_key(name)]

    def _namesake(self, name: str, code: str, other: int) -> str:
        codes = f"{self._code(other)}, {code}"
        return tr(
            f"{name} is listed under two codes ({codes}), and is taken as two different {self._noun.many}.",
            f"{name} tercantum dengan dua kode ({codes}), jadi dianggap dua {self._noun.id} yang berbeda.",
        )

    def _agrees(self, row: Row, column: str, known: int, name: str) -> bool:
        """Whether a name beside a known code can be that code's name."""
        own, code = self.things[known].name, self._code(known)
        matches = self.lookup.matches(name)
        if not name or known in matches:
            return True
        if matches or not names_alike(own, name):
            cause = tr(
                f"The code {code} belongs to {shown(own)}, and here it stands beside {shown(name)}.",
                f"Kode {code} milik {shown(own)}, tetapi di sini dipakai untuk {shown(name)}.",
            )
            row.error(column, cause)
            return False
        cause = tr(
            f"The code {code} is spelled both {shown(own)} and {shown(name)}. The first is used.",
            f"Kode {code} ditulis {shown(own)} dan juga {shown(name)}. Yang dipakai ejaan pertama.",
        )
        row.warn(column, cause)
        self.lookup.add(known, name)
        return True

    def _warn_if_misspelt(self, row: Row, column: str, name: str) -> None:
        if len(self.things) > _MOST_COMPARED:
            return
        noun, names = self._noun, list(self.lookup.names.values())
        if self.listed:
            hint = suggestion(name, names, 0.75)
            cause = tr(
                f"{shown(name)} is not in the list of {noun.many}, so it is added.{hint}",
                f"{shown(name)} tidak ada di daftar {noun.id}, jadi ditambahkan.{hint}",
            )
            row.warn(column, cause)
        elif twin := _likely_twin(name, names):
            cause = tr(
                f"{shown(name)} is taken as another {noun.one} than {shown(twin)}. If they are one, spell them alike.",
                f"{shown(name)} dianggap {noun.id} yang berbeda dari {shown(twin)}. Jika sama, samakan ejaannya.",
            )
            row.warn(column, cause)


def _likely_twin(name: str, names: list[str]) -> str | None:
    own, bare = name_marks(name), key_without_degrees(name)
    grade = _LEADING_GRADE.findall(name)
    others = [other for other in names if name_marks(other) == own and _LEADING_GRADE.findall(other) == grade]
    same = (other for other in others if key_without_degrees(other) == bare and ("," in name) != ("," in other))
    close = (other for other in near_names(name, others, 0.9) if abs(len(other) - len(name)) < 3)
    return next(same, None) or next(close, None)
