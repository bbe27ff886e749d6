"""Named versions. Each is a whole project file, packed into a row, so migrations serve it too."""

from __future__ import annotations

import zlib
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from tuisched.errors import TuischedError
from tuisched.language import tr
from tuisched.limits import MAX_UNPACKED_BYTES
from tuisched.model.plan import Plan
from tuisched.store import failures, file
from tuisched.store.connection import transaction


class Version(NamedTuple):
    id: int
    name: str
    kept_at: datetime
    placed_periods: int


def listed(path: Path) -> list[Version]:
    """Newest first."""
    with failures.explained(path, saving=False), transaction(path) as connection:
        rows = connection.execute("SELECT id, name, kept_at, placed_periods FROM versions ORDER BY id DESC").fetchall()
    try:
        return [Version(number, name, datetime.fromisoformat(when), placed) for number, name, when, placed in rows]
    except ValueError as error:
        raise failures.Damaged(path) from error


def keep(path: Path, name: str, plan: Plan) -> Version:
    file.upgrade(path)
    now, placed = datetime.now().replace(microsecond=0), sum(block.length for block in plan.timetable)
    with failures.explained(path, saving=True):
        with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            copy = Path(folder) / "version.tuisched"
            file.create(copy, plan)
            content = zlib.compress(copy.read_bytes())
        with transaction(path, write=True) as connection:
            cursor = connection.execute(
                "INSERT INTO versions (name, kept_at, placed_periods, content) VALUES (?, ?, ?, ?)",
                (name, now.isoformat(), placed, content),
            )
    return Version(cursor.lastrowid or 0, name, now, placed)


def plan_of(path: Path, version: Version) -> Plan:
    with failures.explained(path, saving=False):
        with transaction(path) as connection:
            row = connection.execute(f"SELECT content FROM versions WHERE {_SAME}", _identity(version)).fetchone()
        if row is None:
            raise TuischedError(
                tr(f"The version {version.name} has been deleted.", f"Versi {version.name} sudah dihapus.")
            )
        with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            copy = Path(folder) / "version.tuisched"
            try:
                copy.write_bytes(zlib.decompressobj().decompress(row[0], MAX_UNPACKED_BYTES))
                return file.read_project(copy)
            except (zlib.error, TuischedError) as error:
                raise TuischedError(
                    tr(f"The version {version.name} cannot be read.", f"Versi {version.name} tidak bisa dibaca.")
                ) from error


def rename(path: Path, version: Version, name: str) -> None:
    _change(path, f"UPDATE versions SET name = ? WHERE {_SAME}", name, *_identity(version))


def delete(path: Path, version: Version) -> None:
    _change(path, f"DELETE FROM versions WHERE {_SAME}", *_identity(version))


# An id alone could by now be that of another person's newer version.
_SAME = "id = ? AND kept_at = ?"


def _identity(version: Version) -> tuple[int, str]:
    return version.id, version.kept_at.isoformat()


def _change(path: Path, statement: str, *values: object) -> None:
    file.upgrade(path)
    with failures.explained(path, saving=True), transaction(path, write=True) as connection:
        connection.execute(statement, values)
