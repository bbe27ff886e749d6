"""The project file's format: its tables today, and the steps that bring an older file up to them."""

from __future__ import annotations

import importlib
import sqlite3
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from tuisched.model.plan import Plan
from tuisched.store import duties, school, timetable
from tuisched.store.tables import BYTES, INTEGER, TEXT, Table

if TYPE_CHECKING:
    from sqlite_utils import Database

APPLICATION_ID = int.from_bytes(b"TSCH")

# `stamp` is random, so that two copies of a file that went different ways differ even at one revision.
STATE = Table("state", {"id": INTEGER, "revision": INTEGER, "stamp": TEXT})
VERSIONS = Table(
    "versions", {"id": INTEGER, "name": TEXT, "kept_at": TEXT, "placed_periods": INTEGER, "content": BYTES}
)
TABLES = (STATE, VERSIONS, *school.TABLES, *timetable.TABLES, *duties.TABLES)

MIGRATIONS: list[Callable[[Database], None]] = []
"""The first step turns format 1 into 2, and so on. A released step is never changed."""


def format_version() -> int:
    return len(MIGRATIONS) + 1


def create_tables(connection: sqlite3.Connection) -> None:
    database = _database(connection)
    for table in TABLES:
        references = {name: column.refers_to for name, column in table.columns.items() if column.refers_to}
        keys: list[Any] = [((name,), other, ("id",)) for name, other in references.items()]
        if table.owner:
            keys.append((table.key[:-1], table.owner.name, table.owner.key))
        database.create_table(
            table.name,
            {name: column.type for name, column in table.columns.items()},
            pk=table.key if len(table.key) > 1 else table.key[0],
            foreign_keys=keys,
            not_null=[name for name, column in table.columns.items() if not column.optional],
        )
        # Without these, each deleted row would have SQLite scan every table that may refer to it.
        for name in references:
            if name != table.key[0]:
                database.table(table.name).create_index([name])
    connection.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    connection.execute(f"PRAGMA user_version = {format_version()}")


def migrate(connection: sqlite3.Connection) -> None:
    """Call inside a transaction with foreign keys off, since altering a table drops and remakes it."""
    (found,) = connection.execute("PRAGMA user_version").fetchone()
    for step in MIGRATIONS[found - 1 :]:
        step(_database(connection))
    connection.execute(f"PRAGMA user_version = {format_version()}")


def write_plan(connection: sqlite3.Connection, old: Plan | None, new: Plan) -> None:
    connection.execute("PRAGMA defer_foreign_keys = ON")
    school.write(connection, old.school if old else None, new.school)
    timetable.write(connection, old.timetable if old else None, new.timetable)
    duties.write(connection, old.duties if old else None, new.duties)


def read_plan(connection: sqlite3.Connection) -> Plan:
    return Plan(school.read(connection), timetable.read(connection), duties.read(connection))


def _database(connection: sqlite3.Connection) -> Database:
    # sqlite-utils loads pandas and numpy where they are installed, which takes longer than our whole start may.
    hidden = [] if "sqlite_utils" in sys.modules else [name for name in ("pandas", "numpy") if name not in sys.modules]
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]
    try:
        library = importlib.import_module("sqlite_utils")
    finally:
        for name in hidden:
            del sys.modules[name]
    database: Database = library.Database(connection, execute_plugins=False)
    return database
