"""Making, reading and changing a project file."""

from __future__ import annotations

import secrets
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from tuisched.model.plan import Plan
from tuisched.rules.catalogue import KINDS
from tuisched.store import backups, failures, schema
from tuisched.store.connection import appearing_whole, connect, require_project, transaction


class Revision(NamedTuple):
    number: int
    stamp: str


def create(path: Path, plan: Plan) -> Revision:
    with failures.explained(path, saving=True):
        if path.exists():
            raise failures.taken(path)
        with appearing_whole(path) as draft, transaction(draft, write=True) as connection:
            schema.create_tables(connection)
            schema.write_plan(connection, None, plan)
            revision = Revision(1, secrets.token_hex(8))
            schema.STATE.change(connection, [], [(1, *revision)])
    return revision


def read_project(path: Path) -> Plan:
    """For those who only look. The file is never changed, even one of an older format, and may be read-only."""
    return load(path)[0]


def load(path: Path) -> tuple[Plan, Revision]:
    with failures.explained(path, saving=False):
        require_project(path)
        with transaction(path) as connection:
            if not _is_older(connection, path):
                return _read(connection, path)
            _require_sound(connection, path)
            with closing(sqlite3.connect(":memory:", isolation_level=None)) as copy:
                connection.backup(copy)
                copy.execute("BEGIN")
                schema.migrate(copy)
                return _read(copy, path)


def save(path: Path, old: Plan, new: Plan, expected: Revision) -> Revision:
    """Write what differs, provided that the file is still at the revision that `old` was read from."""
    upgrade(path)
    with failures.explained(path, saving=True), transaction(path, write=True) as connection:
        if _revision(connection, path) != expected:
            raise failures.ChangedElsewhere(path)
        schema.write_plan(connection, old, new)
        revision = Revision(expected.number + 1, secrets.token_hex(8))
        schema.STATE.change(connection, [(1, *expected)], [(1, *revision)])
    return revision


def upgrade(path: Path) -> None:
    """Bring an older file to today's format, after a backup. Done at the first change, not on opening."""
    with failures.explained(path, saving=True):
        require_project(path)
        with transaction(path) as connection:
            if not _is_older(connection, path):
                return
        backups.make(path, "upgrade")
        with transaction(path, write=True, foreign_keys=False) as connection:
            if _is_older(connection, path):
                schema.migrate(connection)
                _read(connection, path)


def has_changed(path: Path, known: Revision) -> bool:
    """Cheap, and never waits: a file that cannot be read just now counts as unchanged."""
    try:
        with closing(connect(path, patience=0)) as connection:
            return [(1, *known)] != schema.STATE.read(connection)
    except (sqlite3.Error, OSError):
        return False


def _is_older(connection: sqlite3.Connection, path: Path) -> bool:
    (found,) = connection.execute("PRAGMA user_version").fetchone()
    if found > schema.format_version():
        raise failures.newer(path)
    if found < 1:
        raise failures.Damaged(path)
    return bool(found < schema.format_version())


def _require_sound(connection: sqlite3.Connection, path: Path) -> None:
    verdict = connection.execute("PRAGMA quick_check(1)").fetchone()
    (page_size,) = connection.execute("PRAGMA page_size").fetchone()
    # SQLite reads the missing end of a last page as zeros.
    if verdict != ("ok",) or path.stat().st_size % page_size:
        raise failures.Damaged(path)


def _read(connection: sqlite3.Connection, path: Path) -> tuple[Plan, Revision]:
    _require_sound(connection, path)
    dangling = connection.execute("PRAGMA foreign_key_check").fetchone()
    if dangling or any(table.holds_wrong_types(connection) for table in schema.TABLES):
        raise failures.Damaged(path)
    try:
        plan = schema.read_plan(connection)
    except (ValueError, sqlite3.OperationalError) as error:
        raise failures.Damaged(path) from error
    if any(rule.kind not in KINDS for rule in plan.school.rules.values()):
        raise failures.newer(path)
    return plan, _revision(connection, path)


def _revision(connection: sqlite3.Connection, path: Path) -> Revision:
    rows = schema.STATE.read(connection)
    if len(rows) != 1:
        raise failures.Damaged(path)
    return Revision(*rows[0][1:])
