"""A rule as data. Its meaning is in the catalogue, `tuisched.rules`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

from tuisched.model.week import Times

TargetKind = Literal[
    "teacher", "class", "subject", "room", "lesson", "tag", "teachers", "classes", "rooms", "lessons"
]  # fmt: skip


class Target(NamedTuple):
    """`ref` is an id, a tag's text, or None for the plural kinds, which mean "each of them"."""

    kind: TargetKind
    ref: int | str | None = None


Selector = tuple[Target, ...]
"""The lessons that match all of these targets, written `teacher:Sari & tag:lab`."""


@dataclass(frozen=True)
class Rule:
    id: int
    kind: str
    scope: tuple[Selector, ...] = ()  # the `For` column; selectors are joined by `;`
    value: int | None = None
    when: Times = frozenset()
    weight: float | None = None  # None: a must
    rooms: tuple[int, ...] = ()
    options: frozenset[str] = frozenset()
    active: bool = True
    note: str = ""
    foreign: str = ""  # for kind `unsupported`: the other program's own text of the rule, kept for export

    @property
    def must(self) -> bool:
        return self.weight is None

    def but(self, **changes: object) -> Rule:
        """As `dataclasses.replace`, several times faster: a large FET file has tens of thousands of rules."""
        copy = object.__new__(Rule)
        vars(copy).update(vars(self), **changes)
        return copy
