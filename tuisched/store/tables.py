"""What a table is, and the few statements that are run on one. Only names declared in the source enter SQL."""

from __future__ import annotations

import sqlite3
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

Row = tuple[Any, ...]


class Column(NamedTuple):
    type: type
    optional: bool = False
    refers_to: str = ""  # the table whose `id` it holds


INTEGER, TEXT, FLAG, BYTES = Column(int), Column(str), Column(bool), Column(bytes)
OPTIONAL_INTEGER, OPTIONAL_REAL, OPTIONAL_TEXT = Column(int, True), Column(float, True), Column(str, True)

_STORED_AS = {int: "integer", bool: "integer", float: "real", str: "text", bytes: "blob"}


def reference(table: str, *, optional: bool = False) -> Column:
    return Column(int, optional, table)


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    columns: Mapping[str, Column]
    key_length: int = 1  # the primary key is this many columns from the first
    owner: Table | None = None  # the table whose key starts this one's

    @property
    def key(self) -> tuple[str, ...]:
        return tuple(self.columns)[: self.key_length]

    def read(self, connection: sqlite3.Connection) -> list[Row]:
        return connection.execute(
            f'SELECT {_names(self.columns)} FROM "{self.name}" ORDER BY {_names(self.key)}'
        ).fetchall()

    def holds_wrong_types(self, connection: sqlite3.Connection) -> bool:
        """SQLite lets another program put text in a column of numbers."""
        wrong = " OR ".join(
            f"typeof(\"{name}\") NOT IN ('{_STORED_AS[column.type]}', 'null')" for name, column in self.columns.items()
        )
        return connection.execute(f'SELECT 1 FROM "{self.name}" WHERE {wrong} LIMIT 1').fetchone() is not None

    def change(self, connection: sqlite3.Connection, old: list[Row], new: list[Row]) -> None:
        """Turn the rows `old` into `new`, touching none that is the same in both."""
        length = self.key_length
        before = {row[:length]: row for row in old}
        added, changed = [], []
        for row in new:
            was = before.pop(row[:length], None)
            if was is None:
                added.append(row)
            elif was != row:
                changed.append(row[length:] + row[:length])
        where = " AND ".join(f'"{name}" = ?' for name in self.key)
        if before:
            connection.executemany(f'DELETE FROM "{self.name}" WHERE {where}', before)
        if changed:
            values = ", ".join(f'"{name}" = ?' for name in tuple(self.columns)[length:])
            connection.executemany(f'UPDATE "{self.name}" SET {values} WHERE {where}', changed)
        if added:
            marks = ", ".join("?" * len(self.columns))
            connection.executemany(f'INSERT INTO "{self.name}" ({_names(self.columns)}) VALUES ({marks})', added)


def _names(names: Mapping[str, Column] | tuple[str, ...]) -> str:
    return ", ".join(f'"{name}"' for name in names)
