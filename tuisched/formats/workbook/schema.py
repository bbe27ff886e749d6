"""How a sheet and its columns are declared, and how their names are compared."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from tuisched.language import Phrase
from tuisched.model.text import clean_name

Value = str | int | float | None


@lru_cache(maxsize=4096)
def heading_key(text: str) -> str:
    return re.sub(r"[\W_]+", "", clean_name(text[:200]).casefold())


@dataclass(frozen=True)
class Column:
    key: str
    title: Phrase
    aliases: str = ""  # other headings, most telling first, joined by commas
    required: bool = False
    extra: bool = False  # written only when some row needs it

    @cached_property
    def headings(self) -> tuple[str, ...]:
        names = (self.title.en, self.title.id, *self.aliases.split(","))
        return tuple(dict.fromkeys(key for name in names if (key := heading_key(name))))


@dataclass(frozen=True)
class Sheet:
    key: str
    title: Phrase
    aliases: str
    columns: tuple[Column, ...]

    @cached_property
    def names(self) -> frozenset[str]:
        return frozenset(map(heading_key, (self.title.en, self.title.id, *self.aliases.split(",")))) - {""}

    def column(self, key: str) -> Column:
        return next(column for column in self.columns if column.key == key)

    def column_named(self, text: str) -> Column | None:
        key = heading_key(text)
        by_key = (column for column in self.columns if key in (heading_key(column.key), *column.headings[:2]))
        return next(by_key, None) or next((column for column in self.columns if key in column.headings), None)


class Written(NamedTuple):
    """A sheet to write. Each row maps column keys to values."""

    sheet: Sheet
    rows: Sequence[Mapping[str, Value]]
