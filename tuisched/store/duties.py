"""The tables of duty rosters and cover. A change here needs a migration: see docs/project-file.md."""

from __future__ import annotations

import sqlite3
from typing import Any

from tuisched.model.duties import Absence, Caps, Commitment, Cover, Duties, Meeting, Person, Post, Shift, Span
from tuisched.store.records import ById, InOrder, Nested, Records, list_of
from tuisched.store.tables import FLAG, INTEGER, OPTIONAL_INTEGER, OPTIONAL_REAL, TEXT, reference

_SPAN = Nested(Span, {"day": TEXT, "start": INTEGER, "end": INTEGER})
_CAPS = Nested(
    Caps,
    {
        "shifts_per_day": OPTIONAL_INTEGER,
        "shifts_per_week": OPTIONAL_INTEGER,
        "hours_per_day": OPTIONAL_REAL,
        "hours_per_week": OPTIONAL_REAL,
    },
)

_COLLECTIONS: dict[str, Records[Any, Any]] = {
    "staff": ById(
        "staff",
        Person,
        name=TEXT,
        teacher=reference("teachers", optional=True),
        caps=_CAPS,
        tags=list_of("staff_tags", "tag", TEXT),
        courses=list_of("staff_courses", "course", TEXT),
    ),
    "shifts": ById("shifts", Shift, span=_SPAN, people=INTEGER, place=TEXT, avoid=list_of("shift_avoid", "tag", TEXT)),
    "commitments": ById("commitments", Commitment, person=reference("staff"), span=_SPAN, kind=TEXT),
    "meetings": ById("meetings", Meeting, course=TEXT, span=_SPAN, kind=TEXT),
    "roster": InOrder("posts", Post, shift=reference("shifts"), person=reference("staff"), pinned=FLAG),
    "absences": InOrder(
        "absences",
        Absence,
        date=TEXT,
        day=TEXT,
        teacher=reference("teachers"),
        periods=list_of("absence_periods", "period", TEXT),
    ),
    "covers": InOrder(
        "covers",
        Cover,
        date=TEXT,
        period=TEXT,
        absent=reference("teachers", optional=True),
        substitute=reference("teachers"),
        lesson=TEXT,
    ),
}

# One row, for the fields of `Duties` that are no collection.
_OPTIONS: InOrder[Any] = InOrder(
    "duty_options", dict, caps=_CAPS, all_teachers=FLAG, ignored=list_of("ignored_commitments", "kind", TEXT)
)

TABLES = tuple(table for records in (*_COLLECTIONS.values(), _OPTIONS) for table in records.tables)


def write(connection: sqlite3.Connection, old: Duties | None, new: Duties) -> None:
    for name, records in _COLLECTIONS.items():
        records.write(connection, getattr(old, name, None), getattr(new, name))
    _OPTIONS.write(connection, (old,) if old else None, (new,))


def read(connection: sqlite3.Connection) -> Duties:
    (options,) = _OPTIONS.read(connection)
    return Duties(**options, **{name: records.read(connection) for name, records in _COLLECTIONS.items()})
