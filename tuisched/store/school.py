"""The tables of the school. A change here needs a migration: see docs/project-file.md."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterator
from dataclasses import astuple, fields
from itertools import groupby

from tuisched.model.entities import Lesson, Room, SchoolClass, Subject, Teacher
from tuisched.model.rule import Rule, Selector, Target
from tuisched.model.school import School
from tuisched.model.settings import Settings
from tuisched.model.week import Day, Period, Slot, Week
from tuisched.store.records import ById, InOrder, Many, list_of
from tuisched.store.tables import (
    FLAG,
    INTEGER,
    OPTIONAL_INTEGER,
    OPTIONAL_REAL,
    OPTIONAL_TEXT,
    TEXT,
    Row,
    Table,
    reference,
)

_TARGETS = {"teacher": "teachers", "class": "classes", "subject": "subjects", "room": "rooms", "lesson": "lessons"}


def _times(table: str) -> Many:
    return Many(table, {"day": INTEGER, "row": INTEGER}, sorted, lambda rows: frozenset(map(Slot._make, rows)))


def _scope_rows(scope: tuple[Selector, ...]) -> Iterator[Row]:
    """One row a target, with its reference in the column for its kind. A selector of nothing is a row of no kind."""
    for number, selector in enumerate(scope):
        for kind, ref in selector or (("", None),):
            yield number, kind, *(ref if kind == column else None for column in (*_TARGETS, "tag"))


def _scope(rows: list[Row]) -> tuple[Selector, ...]:
    return tuple(
        tuple(Target(kind, next((ref for ref in refs if ref is not None), None)) for _, kind, *refs in targets if kind)
        for _, targets in groupby(rows, lambda row: row[0])
    )


def _parts_rows(made_of: tuple[tuple[int, ...], ...]) -> Iterator[Row]:
    return ((number, room) for number, choices in enumerate(made_of) for room in choices or (None,))


def _parts(rows: list[Row]) -> tuple[tuple[int, ...], ...]:
    return tuple(
        tuple(room for _, room in choices if room is not None) for _, choices in groupby(rows, lambda row: row[0])
    )


_DAYS = InOrder(
    "days",
    Day,
    name=TEXT,
    periods=Many(
        "periods",
        {"label": TEXT, "start": OPTIONAL_INTEGER, "end": OPTIONAL_INTEGER, "pause": TEXT},
        lambda periods: map(astuple, periods),
        lambda rows: tuple(Period(*row) for row in rows),
    ),
)

_THINGS: dict[str, ById[object]] = {
    "teachers": ById(
        "teachers",
        Teacher,
        name=TEXT,
        code=TEXT,
        max_hours=OPTIONAL_INTEGER,
        unavailable=_times("teacher_unavailable"),
        rather_not=_times("teacher_rather_not"),
    ),
    "classes": ById(
        "classes",
        SchoolClass,
        name=TEXT,
        size=INTEGER,
        semester=OPTIONAL_INTEGER,
        programme=TEXT,
        part_of=list_of("class_wholes", "whole", reference("classes")),
        unavailable=_times("class_unavailable"),
        rather_not=_times("class_rather_not"),
    ),
    "subjects": ById("subjects", Subject, name=TEXT, code=TEXT, tags=list_of("subject_tags", "tag", TEXT)),
    "rooms": ById(
        "rooms",
        Room,
        name=TEXT,
        capacity=INTEGER,
        building=TEXT,
        tags=list_of("room_tags", "tag", TEXT),
        unavailable=_times("room_unavailable"),
        rather_not=_times("room_rather_not"),
        made_of=Many("room_parts", {"part": INTEGER, "room": reference("rooms", optional=True)}, _parts_rows, _parts),
    ),
    "lessons": ById(
        "lessons",
        Lesson,
        subject=reference("subjects"),
        hours=INTEGER,
        room_tag=TEXT,
        size=OPTIONAL_INTEGER,
        active=FLAG,
        family=OPTIONAL_INTEGER,
        teachers=list_of("lesson_teachers", "teacher", reference("teachers")),
        teacher_options=list_of("lesson_teacher_options", "teacher", reference("teachers")),
        classes=list_of("lesson_classes", "class", reference("classes")),
        blocks=list_of("lesson_blocks", "length", INTEGER),
        rooms=list_of("lesson_rooms", "room", reference("rooms")),
        tags=list_of("lesson_tags", "tag", TEXT),
    ),
    "rules": ById(
        "rules",
        Rule,
        kind=TEXT,
        value=OPTIONAL_INTEGER,
        weight=OPTIONAL_REAL,
        active=FLAG,
        note=TEXT,
        foreign=TEXT,
        scope=Many(
            "rule_targets",
            {
                "selector": INTEGER,
                "kind": TEXT,
                **{kind: reference(table, optional=True) for kind, table in _TARGETS.items()},
                "tag": OPTIONAL_TEXT,
            },
            _scope_rows,
            _scope,
        ),
        when=_times("rule_times"),
        rooms=list_of("rule_rooms", "room", reference("rooms")),
        options=Many(
            "rule_options",
            {"option": TEXT},
            lambda options: zip(sorted(options)),
            lambda rows: frozenset(option for (option,) in rows),
        ),
    ),
}

# A setting that the file lacks takes its default, so adding one needs no migration.
_SETTINGS = Table("settings", {"name": TEXT, "value": TEXT})

TABLES = (_SETTINGS, *_DAYS.tables, *(table for records in _THINGS.values() for table in records.tables))


def write(connection: sqlite3.Connection, old: School | None, new: School) -> None:
    if old is new:
        return
    _DAYS.write(connection, old.week.days if old else None, new.week.days)
    for name, records in _THINGS.items():
        records.write(connection, getattr(old, name, None), getattr(new, name))
    if old is None or old.settings != new.settings:
        rows = {field.name: _as_text(getattr(new.settings, field.name)) for field in fields(Settings)}
        _SETTINGS.change(connection, [row for row in _SETTINGS.read(connection) if row[0] in rows], list(rows.items()))


def read(connection: sqlite3.Connection) -> School:
    stored: dict[str, str] = dict(_SETTINGS.read(connection))
    settings = {
        field.name: stored[field.name] == "1" if isinstance(field.default, bool) else stored[field.name]
        for field in fields(Settings)
        if field.name in stored
    }
    things = {name: records.read(connection) for name, records in _THINGS.items()}
    return School(Week(_DAYS.read(connection)), settings=Settings(**settings), **things)  # type: ignore[arg-type]


def _as_text(value: str | bool) -> str:
    return value if isinstance(value, str) else str(int(value))
