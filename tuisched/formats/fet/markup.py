"""XML as text, which is several times faster to build than a tree."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Protocol

from tuisched.formats.fet.names import unused, with_controls
from tuisched.formats.output import writable_text
from tuisched.model.school import School
from tuisched.model.week import Times


class _Named(Protocol):
    @property
    def name(self) -> str: ...


@lru_cache(maxsize=1_000)
def escaped(text: str) -> str:
    return writable_text(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def leaf(name: str, value: object) -> str:
    """`value` is a number, a bool, or text that is escaped already."""
    return f"\t<{name}>{'true' if value is True else 'false' if value is False else value}</{name}>\n"


def branch(name: str, parts: Iterable[str]) -> str:
    return f"<{name}>\n{''.join(parts)}</{name}>\n"


def counted(count_name: str, parts: Iterable[str]) -> str:
    items = list(parts)
    return leaf(count_name, len(items)) + "".join(items)


class Spellings:
    """Each name as the file has it: escaped, and different from the others in its list."""

    def __init__(self, school: School) -> None:
        days = school.week.days
        self.days = _distinct(day.name for day in days)
        self.hours = _distinct(period.label for period in days[0].periods)
        self.of = {
            "teacher": _by_id(school.teachers),
            "class": _by_id(school.classes),
            "subject": _by_id(school.subjects),
            "room": _by_id(school.rooms),
        }

    def times(self, item: str, times: Times, prefix: str = "") -> str:
        day, hour = f"{prefix}Day", f"{prefix}Hour"
        return counted(
            f"Number_of_{item}s",
            (
                f"\t<{item}><{day}>{self.days[slot.day]}</{day}><{hour}>{self.hours[slot.row]}</{hour}></{item}>\n"
                for slot in sorted(times)
            ),
        )


def _distinct(names: Iterable[str]) -> list[str]:
    copies: dict[str, int] = {}
    return [unused(with_controls(escaped(name)) or "?", copies) for name in names]


def _by_id(things: Mapping[int, _Named]) -> dict[int, str]:
    return dict(zip(things, _distinct(thing.name for thing in things.values()), strict=True))
